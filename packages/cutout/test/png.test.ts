import { cutout, encodeCutout } from '@knotwork/cutout';
import { examplePath, lacks, runPeer } from '@knotwork/test-helpers';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, it } from 'vitest';

it('writes every byte value so that libpng reads it back', async () => {
  const picture = fc
    .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }))
    .chain(([width, height]) =>
      fc.tuple(
        fc.constant({ width, height, channels: 4 }),
        fc.uint8Array({ minLength: width * height * 4, maxLength: width * height * 4 }),
      ),
    );
  await fc.assert(
    fc.asyncProperty(picture, async ([raw, data]) => {
      const result = await cutout(await sharp(data, { raw }).png().toBuffer(), {
        fallback: 'none',
      });
      const written = await sharp(await encodeCutout(result, 'png'))
        .raw()
        .toBuffer();
      expect(written).toEqual(await result.image.raw().toBuffer());
    }),
    { seed: 11, numRuns: 50 },
  );
});

it.skipIf(lacks('convert'))(
  'ImageMagick, which checks each checksum, reads the same pixels',
  async () => {
    const result = await cutout(examplePath('product.jpg'), { trim: true });
    const read = runPeer(
      'convert',
      ['-regard-warnings', 'png:-', '-depth', '8', 'rgba:-'],
      await encodeCutout(result, 'png'),
    );
    expect(read.equals(await result.image.raw().toBuffer())).toBe(true);
  },
);

it('includes the steps added to the image', async () => {
  const result = await cutout(examplePath('product.jpg'));
  result.image.resize(40);
  expect((await sharp(await encodeCutout(result, 'png')).metadata()).width).toBe(40);
});
