import { writeFileSync } from 'node:fs';
import { cutout, encodeCutout } from '@knotwork/cutout';
import { readPaths } from '@knotwork/psd-resources';
import { hex, inTempFolder } from '@knotwork/test-helpers';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { box, clipped, flat, largestDifference, pixelsOf, withPaths } from './fixtures.js';

const COLOUR = [200, 100, 50];
const plain = await flat(16, 16).png().toBuffer();
const square = await clipped([box(4, 4, 12, 8)]);
const cut = async (bytes, options = {}) => pixelsOf(await cutout(bytes, options));
const sizeOf = ({ width, height }) => [width, height];

describe('selection', () => {
  const saved = withPaths(plain, { A: [box(0, 0, 1, 1)], B: [box(0, 0, 2, 2)] }, 16, 16);

  test('the designated path is used, though it is not the first', async () => {
    const bytes = withPaths(plain, { A: [box(0, 0, 1, 1)], Clip: [box(0, 0, 3, 3)] }, 16, 16);
    const choices = [{}, { fallback: 'first' }, { name: 'A' }, { index: 1 }, { name: [] }];
    const results = await Promise.all(
      choices.map((choice) => cut(bytes, { trim: true, ...choice })),
    );
    expect(results.map(({ width }) => width)).toEqual([3, 3, 1, 1, 3]);
  });

  test('with none, the error lists the paths', async () => {
    await expect(cutout(saved)).rejects.toMatchObject({
      code: 'no-match',
      message: expect.stringMatching(/1 "A".*2 "B"/),
    });
    await expect(cutout(plain, { fallback: 'first' })).rejects.toMatchObject({ code: 'no-match' });
    await expect(cutout(saved, { name: 'C', fallback: 'none' })).rejects.toMatchObject({
      code: 'no-match',
    });
    await expect(cutout(saved, { index: [1, 2] })).rejects.toMatchObject({
      code: 'too-many-items',
    });
  });

  test.each([
    ['first', 1, 'first-path-used'],
    ['none', 16, 'not-cut'],
  ])('fallback %s warns', async (fallback, width, code) => {
    const result = await cutout(saved, { fallback, trim: true });
    expect(result.warnings).toMatchObject([{ code }]);
    expect((await pixelsOf(result)).width).toBe(width);
  });

  test('a path that keeps nothing is reported', async () => {
    const outside = await clipped([box(20, 20, 30, 30)]);
    expect((await cutout(outside)).warnings).toMatchObject([{ code: 'empty-cutout' }]);
    await expect(cutout(outside, { trim: true })).rejects.toMatchObject({ code: 'no-match' });
  });
});

describe('the picture', () => {
  test('what is cut away is gone, in a file given by name', () =>
    inTempFolder(async (folder) => {
      writeFileSync(`${folder}/a[1]`, square);
      const { at } = await cut(`${folder}/a[1]`);
      expect([at(4, 4), at(3, 4)]).toEqual([
        [...COLOUR, 255],
        [0, 0, 0, 0],
      ]);
    }));

  test('existing alpha is multiplied in', async () => {
    const png = await flat(4, 4, '#c8643280', 4).png().toBuffer();
    const { at } = await cut(withPaths(png, { Clip: [box(0, 0, 1.5, 4)] }, 4, 4));
    expect([at(0, 0), at(1, 0)]).toEqual([
      [...COLOUR, 128],
      [...COLOUR, 64],
    ]);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])(
    'orientation %i comes after the mask',
    async (orientation) => {
      const raw = { width: 6, height: 4, channels: 3 };
      const ramp = sharp(Buffer.from(Array.from({ length: 72 }, (_, i) => i * 3)), {
        raw,
      }).withMetadata({ orientation });
      for (const format of ['jpeg', 'png', 'tiff']) {
        const bytes = await ramp.toFormat(format, { compression: 'none' }).toBuffer();
        const upright = await sharp(bytes)
          .extract({ left: 1, top: 0, width: 3, height: 2 })
          .keepMetadata()
          .png()
          .toBuffer();
        const expected = await pixelsOf({ image: sharp(upright).autoOrient().ensureAlpha() });
        const ours = await cut(withPaths(bytes, { Clip: [box(1, 0, 4, 2)] }, 6, 4), { trim: true });
        expect(sizeOf(ours)).toEqual(orientation > 4 ? [2, 3] : [3, 2]);
        expect(largestDifference(ours.data, expected.data)).toBeLessThan(2);
      }
    },
  );

  test.each([
    [{ trim: true }, [8, 4]],
    [{ trim: true, pad: 3 }, [14, 10]],
    [{ trim: true, resize: { height: 2 } }, [4, 2]],
    [{ trim: true, pad: 10, resize: { width: 100, height: 100 } }, [100, 60]],
  ])('%j gives %j, for the mask too', async (options, size) => {
    expect(sizeOf(await cut(square, options))).toEqual(size);
    const mask = await cut(square, { ...options, mask: true });
    expect([...sizeOf(mask), mask.data.length]).toEqual([...size, size[0] * size[1]]);
  });

  test.each([23, 150])('resizing to %i leaves no fringe of any colour', async (width) => {
    const inner = await flat(32, 32).png().toBuffer();
    const png = await flat(64, 64, 'lime')
      .composite([{ input: inner }])
      .png()
      .toBuffer();
    const { data } = await cut(withPaths(png, { Clip: [box(16, 16, 48, 48)] }, 64, 64), {
      resize: { width },
    });
    const visible = Array.from({ length: width * width }, (_, i) =>
      data.subarray(4 * i, 4 * i + 4),
    ).filter((pixel) => pixel[3] > 0);
    expect(visible.some((pixel) => pixel[3] < 255)).toBe(true);
    expect(
      Math.max(...visible.map((pixel) => largestDifference(pixel.subarray(0, 3), COLOUR))),
    ).toBeLessThan(3);
    expect(data[4 * (width + 1) * (width >> 1) + 3]).toBe(255);
  });

  test('the background fills the padding and blends at the edge', async () => {
    const bytes = await clipped([box(0, 0, 1.5, 4)]);
    const { at } = await cut(bytes, { pad: 1, background: 'white' });
    expect([at(0, 0), at(1, 1), at(2, 1)]).toEqual([[255, 255, 255], COLOUR, [227, 177, 152]]);
    expect((await cut(bytes, { background: '#0000ff80' })).at(9, 9)).toEqual([0, 0, 255, 128]);
  });

  test('a pipeline can go on from it', async () => {
    const { image } = await cutout(square, { trim: true, pad: 4, resize: { width: 40 } });
    const webp = await image
      .rotate(90)
      .resize({ width: 12 })
      .flatten({ background: 'blue' })
      .webp({ lossless: true })
      .toBuffer();
    const result = await pixelsOf({ image: sharp(webp) });
    expect(sizeOf(result)).toEqual([12, 20]);
    expect([result.at(0, 0), result.at(6, 10)]).toEqual([[0, 0, 255], COLOUR]);
  });
});

describe('encoding', () => {
  test.each(['png', 'webp', 'avif', 'tiff'])('%s keeps transparency', async (format) => {
    const { at } = await pixelsOf({
      image: sharp(await encodeCutout(await cutout(square), format)),
    });
    expect(at(0, 0)[3]).toBeLessThan(4);
    expect(at(8, 6)[3]).toBeGreaterThan(251);
  });

  test.each(['png', 'tiff', 'jpeg'])('%s keeps the resolution and no path', async (format) => {
    const jpeg = withPaths(
      await flat(16, 16).withDensity(300).jpeg().toBuffer(),
      { Clip: [box(4, 4, 9, 9)] },
      16,
      16,
    );
    const { image } = await cutout(jpeg, { trim: true, background: 'white' });
    const bytes = await encodeCutout({ image: image.keepMetadata() }, format);
    expect((await sharp(bytes).metadata()).density).toBe(300);
    expect(readPaths(bytes).items).toEqual([]);
  });

  test('JPEG is refused until nothing is transparent', async () => {
    const result = await cutout(square);
    await expect(encodeCutout(result, 'jpeg')).rejects.toMatchObject({ code: 'invalid-argument' });
    result.image.flatten({ background: 'white' });
    const [low, high] = await Promise.all(
      [5, 100].map((quality) => encodeCutout(result, 'jpeg', { quality })),
    );
    expect(low.length).toBeLessThan(high.length);
  });

  test('a size that the format cannot hold is our error', async () => {
    const wide = await cutout(await clipped([box(0, 0, 9, 1)], 17_000, 1));
    await expect(encodeCutout(wide, 'webp')).rejects.toMatchObject({ code: 'unsupported' });
  });
});

test.each([
  { pad: -1 },
  { pad: 1.5 },
  { feather: NaN },
  { resize: { width: 0 } },
  { resize: 9 },
  { pad: 5, resize: { width: 10 } },
  { background: 'whitish' },
  { fallback: 'last' },
])('%j is refused', async (options) => {
  await expect(cutout(square, options)).rejects.toMatchObject({ code: 'invalid-argument' });
});

test.each([{ limits: { maxPixels: 255 } }, { pad: 30_000 }, { resize: { width: 100_000 } }])(
  '%j is over the limit',
  async (options) => {
    await expect(cutout(square, options)).rejects.toMatchObject({ code: 'limit-exceeded' });
  },
);

test('a file without pixels is refused', async () => {
  await expect(cutout(hex("'8BIM' 03ed 0000 00000000"))).rejects.toMatchObject({
    code: 'unsupported',
  });
  await expect(cutout(new Uint8Array(0))).rejects.toMatchObject({ code: 'empty-file' });
});
