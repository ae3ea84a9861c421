import { KnotworkError } from '@knotwork/core';
import type { Sharp } from 'sharp';
import { checkNumber, failAs } from './checks.js';
import type { Cutout, CutoutFormat, EncodeOptions } from './model.js';
import { encodePng } from './png.js';
import { untouched } from './result.js';

const ENCODERS: Record<CutoutFormat, (image: Sharp, quality?: number) => Sharp> = {
  png: (image) => image.png(),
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
 * Writes a cut-out, with any steps that were added to its `image`, whose format it may set.
 * It can be called again for another format. JPEG is refused where there are transparent pixels.
 */
export async function encodeCutout(
  result: Pick<Cutout, 'image'>,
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
  const pixels = untouched.get(result);
  if (format === 'png' && pixels?.raster.channels === 4)
    return encodePng(pixels.raster, pixels.density);
  const { image } = result;
  const fail = failAs('unsupported', `the image cannot be written as ${format}`);
  if (format === 'jpeg' && (await isTransparent(image).catch(fail))) {
    throw new KnotworkError('invalid-argument', 'JPEG has no transparency', {
      hint: 'Give the cut-out an opaque background.',
    });
  }
  return ENCODERS[format](image, quality).toBuffer().catch(fail);
}
