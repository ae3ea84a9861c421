import { KnotworkError } from '@knotwork/core';
import type { Sharp } from 'sharp';
import { checkNumber, failAs } from './checks.js';
import type { Cutout, CutoutFormat, EncodeOptions } from './model.js';

const ENCODERS: Record<CutoutFormat, (image: Sharp, quality?: number) => Sharp> = {
  // On photographs, level 2 gives files about a tenth larger than the default, in far less time.
  png: (image) => image.png({ compressionLevel: 2 }),
  webp: (image, quality = 90) => image.webp({ quality }),
  avif: (image, quality = 60) => image.avif({ quality }),
  // By default sharp would put JPEG data in the TIFF.
  tiff: (image) => image.tiff({ compression: 'lzw' }),
  jpeg: (image, quality = 90) => image.jpeg({ quality, chromaSubsampling: '4:4:4' }),
};

/** Looks at the output, since the caller may have added steps such as `flatten`. */
async function isTransparent(image: Sharp): Promise<boolean> {
  if (!(await image.metadata()).hasAlpha) return false;
  const { data, info } = await image.clone().raw().toBuffer({ resolveWithObject: true });
  if (info.channels !== 4) return false;
  for (let i = 3; i < data.length; i += 4) if (data[i] !== 255) return true;
  return false;
}

/**
 * Sets the output format of a cut-out's `image` and writes it. It can be called again for another
 * format. JPEG is refused where there are transparent pixels.
 */
export async function encodeCutout(
  { image }: Pick<Cutout, 'image'>,
  format: CutoutFormat,
  { quality }: EncodeOptions = {},
): Promise<Uint8Array> {
  if (!Object.hasOwn(ENCODERS, format)) {
    throw new KnotworkError(
      'invalid-argument',
      `the format must be one of ${Object.keys(ENCODERS).join(', ')}`,
    );
  }
  checkNumber('quality', quality, 1, 100);
  const fail = failAs('unsupported', `the image cannot be written as ${format}`);
  if (format === 'jpeg' && (await isTransparent(image).catch(fail))) {
    throw new KnotworkError('invalid-argument', 'JPEG has no transparency', {
      hint: 'Give the cut-out an opaque background.',
    });
  }
  return ENCODERS[format](image, quality).toBuffer().catch(fail);
}
