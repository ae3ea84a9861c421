import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  editImage,
  embedPath,
  exportResources,
  openFile,
  validateFile,
  writeItems,
} from '@knotwork/convert';
import {
  readPaths,
  readResources,
  setClippingPath,
  setPath,
  encodeResources,
} from '@knotwork/psd-resources';
import { hex, inTempFolder, lacks, runPeer } from '@knotwork/test-helpers';
import { initializeCanvas, readPsd, writePsdUint8Array } from 'ag-psd';
import { describe, expect, it } from 'vitest';
import {
  edited,
  embedded,
  itemOf,
  itemsOf,
  magick,
  picture,
  polygon,
  rectangle,
} from './photoshop-support.js';

const CLIPPING = { name: 'Outline', clipping: true };
const square = itemOf(rectangle(5, 5, 10, 10));
const zigzag = (count) =>
  polygon(
    ...Array.from({ length: count }, (_, i) => [(i * 40) / count, 5 + (i % 2)]),
    [40, 20],
    [0, 20],
  );
const anchors = (file, index = 0) => {
  const { width, height, items } = readPaths(file);
  const round = (value) => Math.round(value * 1000) / 1000 + 0;
  return items[index].path.subpaths.flatMap(({ knots }) =>
    knots.map(({ points }) => [round(points[2] * width), round(points[3] * height)]),
  );
};
const onDisk = (bytes, use) =>
  inTempFolder((folder) => {
    writeFileSync(join(folder, 'image'), bytes);
    return use(join(folder, 'image'));
  });
const exiftool = (bytes, ...args) => onDisk(bytes, (path) => runPeer('exiftool', [...args, path]));
const info = (bytes, format) =>
  onDisk(bytes, (path) => runPeer('convert', [path, '-format', format, 'info:']).toString());

/** What ImageMagick takes to be inside the path: 1 or 0 at each point. */
const inside = (bytes, points) =>
  onDisk(bytes, (path) => {
    const grey = magick([
      `${path}[0]`,
      '-alpha',
      'transparent',
      '-clip',
      '-alpha',
      'opaque',
      '+clip',
      '-alpha',
      'extract',
      '-depth',
      '8',
      'gray:-',
    ]);
    return points.map(([x, y]) => Math.round(grey[y * 40 + x] / 255));
  });

describe.skipIf(lacks('convert', 'exiftool'))('embedding', () => {
  it.each([
    ['jpg'],
    ['jpg', '-interlace', 'plane', '-colorspace', 'cmyk'],
    ['tiff', '-define', 'tiff:endian=lsb', '-compress', 'lzw'],
    ['tiff', '-define', 'tiff:endian=msb', '-define', 'tiff:tile-geometry=16x16'],
    ['tiff', '-duplicate', '2'],
    ['tiff64'],
    ['psd'],
    ['psd', '-duplicate', '2', '-depth', '16'],
    ['psb'],
    ['png'],
    ['png8', '-interlace', 'png'],
  ])('in %s %s %s is seen by ExifTool and ImageMagick, with the same pixels', async (...recipe) => {
    const image = await inTempFolder((folder) => {
      magick(['rose:', '-resize', '40x20!', ...recipe.slice(1), `${recipe[0]}:${folder}/image`]);
      return readFileSync(`${folder}/image`);
    });
    for (const name of ['Outline', 'Größe 路径']) {
      const changed = await embedded(image, square, { name, clipping: true, flatness: 3 });
      expect(await itemsOf(changed)).toMatchObject([
        { name, clipping: true, flatness: 3, knots: 4 },
      ]);
      expect(await info(changed, '%#\n')).toBe(await info(image, '%#\n'));
      expect(await info(changed, '%[8BIM:1999,2998:#1]')).toMatch(/M ?5[ ,]5\b/);
      expect(
        await inside(changed, [
          [10, 10],
          [2, 10],
          [20, 10],
        ]),
      ).toEqual([1, 0, 0]);
      expect(
        (
          await exiftool(changed, '-charset', 'photoshop=utf8', '-s3', '-ClippingPathName')
        ).toString(),
      ).toBe(`${name}\n`);
      expect(new Uint8Array(await exiftool(changed, '-u', '-b', '-Photoshop_0x07d0'))).toEqual(
        readPaths(changed).items[0].resource.data,
      );
      const complaints = async (bytes) =>
        (await exiftool(bytes, '-validate', '-warning', '-a', '-s3')).toString();
      expect(await complaints(changed)).toBe(await complaints(image));
    }
  });

  it('spreads a large path over JPEG segments that the peers join again', async () => {
    const changed = await embedded(picture('jpg'), itemOf(zigzag(6000)), {
      ...CLIPPING,
      keepSubpaths: true,
    });
    expect(
      Buffer.from(changed)
        .toString('latin1')
        .match(/Photoshop 3\.0/g),
    ).toHaveLength(3);
    expect((await exiftool(changed, '-u', '-b', '-Photoshop_0x07d0')).length).toBe(26 * 6005);
    expect(
      await inside(changed, [
        [20, 2],
        [20, 12],
      ]),
    ).toEqual([0, 1]);
  });

  it.each(['jpg', 'tiff', 'psd', 'psb', 'png'])(
    'survives ImageMagick saving as %s, and ExifTool adding keywords',
    async (format) => {
      const source = await embedded(picture('jpg'), square, CLIPPING);
      const saved = await inTempFolder((folder) => {
        const path = join(folder, `image.${format}`);
        magick(['-', '-resize', '200%', path], source);
        runPeer('exiftool', ['-iptc:keywords=rose', path]);
        return readFileSync(path);
      });
      expect(anchors(saved)).toEqual([
        [10, 10],
        [30, 10],
        [30, 30],
        [10, 30],
      ]);
      const again = await embedded(saved, square, { name: 'Second' });
      expect(await itemsOf(again)).toMatchObject([CLIPPING, { name: 'Second', clipping: false }]);
      expect((await exiftool(again, '-s3', '-Keywords')).toString()).toBe('rose\n');
    },
  );

  it('unites overlapping shapes, so that an even-odd reader fills them too', async () => {
    const changed = await embedded(
      picture('tiff'),
      itemOf(rectangle(2, 2, 20, 10), rectangle(12, 6, 20, 10)),
      CLIPPING,
    );
    expect(
      await inside(changed, [
        [5, 5],
        [16, 9],
        [28, 13],
        [5, 15],
      ]),
    ).toEqual([1, 1, 1, 0]);
  });

  it('copies a stored path as it is, and merges its operations only to clip', async () => {
    const part = (x) => readPaths(x).items[0].path.subpaths[0];
    const image = picture('jpg');
    const parts = await Promise.all(
      [rectangle(2, 2, 20, 10), rectangle(12, 6, 20, 10)].map((shape) =>
        embedded(image, itemOf(shape)),
      ),
    );
    const block = setClippingPath(setPath([], 'Two', { subpaths: parts.map(part) }), 'Two');
    const [item] = await itemsOf(await edited(image, { resources: encodeResources(block) }));
    expect(readResources(await embedded(picture('png'), item)).resources[0].data).toEqual(
      block[0].data,
    );
    expect((await embedPath(image, item, CLIPPING)).warnings).toMatchObject([
      { code: 'operations-resolved' },
    ]);
    expect(
      await inside(await embedded(image, item, CLIPPING), [
        [16, 9],
        [5, 15],
      ]),
    ).toEqual([1, 0]);
  });

  it.each([
    ['contain', [10, 30]],
    ['stretch', [10, 20]],
    ['none', [5, 5]],
  ])('places the view box with %s', async (fit, corner) => {
    expect(
      anchors(await embedded(picture('png', '-resize', '80x80!'), square, { fit }))[0],
    ).toEqual(corner);
  });

  it('replaces a path of the same name, which still clips', async () => {
    const first = await embedded(picture('jpg'), square, { ...CLIPPING, flatness: 4 });
    const second = await embedded(first, itemOf(polygon([0, 0], [9, 0], [0, 9])), {
      name: 'Outline',
    });
    expect(await itemsOf(second)).toMatchObject([{ ...CLIPPING, flatness: 4, knots: 3 }]);
  });

  it('takes the painted area of an SVG file, strokes included', async () => {
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"><path d="M2 5H8" stroke="red" stroke-width="2"/><circle cx="14" cy="5" r="3"/></svg>';
    const [item] = await itemsOf(Buffer.from(svg));
    const changed = await embedded(picture('jpg'), item, CLIPPING);
    expect(
      await inside(changed, [
        [10, 10],
        [10, 4],
        [19, 10],
        [28, 10],
      ]),
    ).toEqual([1, 0, 0, 1]);
  });

  it('warns that viewers turn the image', async () => {
    const { warnings } = await embedPath(picture('tiff', '-orient', 'right-top'), square);
    expect(warnings).toMatchObject([{ code: 'exif-orientation' }]);
  });

  it.each([
    ['out-of-range', '-16..16', itemOf(rectangle(0, 0, 700, 5)), {}],
    ['out-of-range', 'knots', itemOf(zigzag(66_000)), { keepSubpaths: true }],
    ['no-match', 'paints nothing', itemOf(), {}],
    ['invalid-argument', 'only the clipping path', square, { flatness: 1 }],
  ])('refuses with %s: %s', async (code, message, item, options) => {
    await expect(embedPath(picture('jpg'), item, options)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });

  it('refuses EPS, with the reason', async () => {
    const eps = hex("'%!PS-Adobe-3.0 EPSF-3.0' 0a '%%BoundingBox: 0 0 9 9' 0a '%%EOF'");
    await expect(embedPath(eps, square)).rejects.toThrow('a second time, as PostScript');
  });
});

it.each([false, true])('gives ag-psd the same layers and pixels (PSB: %s)', async (psb) => {
  const createImageData = (width, height) => ({
    width,
    height,
    data: new Uint8ClampedArray(width * height * 4),
  });
  initializeCanvas(() => expect.unreachable(), createImageData);
  const imageData = createImageData(40, 20);
  imageData.data.forEach((_, i) => (imageData.data[i] = i % 4 === 3 ? 255 : i % 251));
  const image = writePsdUint8Array(
    { width: 40, height: 20, imageData, children: [{ name: 'Layer', imageData }] },
    { psb },
  );
  const read = (bytes) => readPsd(bytes, { useImageData: true });
  const theirs = read(await embedded(image, square, { name: '轮廓', clipping: true }));
  expect(theirs.imageData.data).toEqual(imageData.data);
  expect(theirs.children).toEqual(read(image).children);
});

describe.skipIf(lacks('convert'))('editing', () => {
  const two = async () =>
    embedded(await embedded(picture('jpg'), square, CLIPPING), square, { name: 'Label' });
  const names = async (file) =>
    (await itemsOf(file)).map(({ name, clipping }) => (clipping ? `${name}*` : name));

  it.each([
    [{ select: { clipping: true }, rename: 'Ümriss' }, ['Ümriss*', 'Label']],
    [{ select: { index: 2 }, rename: 'Tag', setClipping: true }, ['Outline', 'Tag*']],
    [{ clearClipping: true }, ['Outline', 'Label']],
    [{ select: { name: 'Outline' }, remove: true }, ['Label']],
    [{ select: { index: [1, 2] }, remove: true }, []],
    [{ removeResources: [2000] }, ['Label']],
  ])('%j leaves %j', async (edits, expected) => {
    const changed = await edited(await two(), edits);
    expect(await names(changed)).toEqual(expected);
    expect((await validateFile(changed)).findings).toEqual([]);
  });

  it('saves and designates the work path in one edit', async () => {
    const { resources } = readResources(await two());
    const block = encodeResources([{ ...resources[0], id: 1025, name: hex('') }, ...resources]);
    const image = await edited(picture('psd'), { resources: block });
    expect(await names(await edited(image, { saveWorkPath: 'New', setClipping: true }))).toEqual([
      'Outline',
      'Label',
      'New*',
    ]);
  });

  it('mends a damaged block by replacing it, and in no other way', async () => {
    const image = await two();
    const damaged = image.with(Buffer.from(image).indexOf('8BIM'), 0x58);
    await expect(embedPath(damaged, square)).rejects.toMatchObject({ code: 'corrupt' });
    expect(await edited(damaged, { resources: (await exportResources(image)).bytes })).toEqual(
      image,
    );
  });

  it.each([
    ['too-many-items', { remove: true }],
    ['no-match', { select: { name: 'Nothing' }, remove: true }],
    ['invalid-argument', { remove: true, rename: 'X' }],
    ['invalid-argument', { refit: {} }],
    ['invalid-argument', { refit: { rotate: 45 } }],
    ['invalid-argument', { refit: { crop: { x: 0, y: 0, width: 5, height: 5 } } }],
  ])('throws %s for %j', async (code, edits) => {
    await expect(editImage(await two(), edits)).rejects.toMatchObject({ code });
  });

  const from = { width: 40, height: 20 };
  const crop = { x: 3, y: 1, width: 30, height: 16 };
  const pad = { top: 2, right: 7, bottom: 2, left: 7 };
  it.each([
    ['-crop 30x16+3+1 +repage', { from, crop }],
    ['-border 7x2', { pad }],
    ['-flop', { flip: 'horizontal' }],
    ['-flip', { flip: 'vertical' }],
    ['-rotate 90', { rotate: 90 }],
    ['-rotate 180', { rotate: 180 }],
    ['-rotate 270', { rotate: 270 }],
    [
      '-crop 30x16+3+1 +repage -border 7x2 -flop -rotate 90 -scale 200%',
      { from, crop, pad, flip: 'horizontal', rotate: 90 },
    ],
  ])('re-fits a path to its pixels after %s', async (operations, refit) => {
    const drawn = magick([
      '-size',
      '40x20',
      'xc:white',
      '-fill',
      'black',
      '-draw',
      'rectangle 5,3 14,8',
      'png:-',
    ]);
    const image = await embedded(drawn, itemOf(rectangle(5, 3, 10, 6)), CLIPPING);
    const moved = magick(['-', '-bordercolor', 'white', ...operations.split(' '), 'png:-'], image);
    const points = anchors(await edited(moved, { refit }));
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]).sort((a, b) => a - b));
    expect(`${xs[3] - xs[0]}x${ys[3] - ys[0]}+${xs[0]}+${ys[0]}`).toBe(await info(moved, '%@'));
    expect((await editImage(moved, { refit })).warnings).toEqual([]);
  });

  it('says that a JPEG may state its resolution elsewhere too', async () => {
    const { warnings } = await editImage(await two(), { resolution: 300 });
    expect(warnings).toMatchObject([{ code: 'resolution-elsewhere' }]);
  });

  it('warns of a re-fit that does not describe the image', async () => {
    expect((await editImage(await two(), { refit: { from, rotate: 90 } })).warnings).toMatchObject([
      { code: 'refit-size-mismatch' },
    ]);
  });

  it('writes items as a block, each under a name of its own', async () => {
    const [outline] = await itemsOf(await two());
    const { bytes } = await writeItems([outline, outline, square], '8bim');
    expect(await names(bytes)).toEqual(['Outline*', 'Outline 2', 'Path 1']);
    expect(await openFile(bytes)).toMatchObject({ format: '8bim', width: null });
    expect(readPaths(bytes).items[0].path).toEqual(readPaths(await two()).items[0].path);
  });
});
