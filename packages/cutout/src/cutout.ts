import { checkLimit, KnotworkError, toSource, type ByteSource, type Warning } from '@knotwork/core';
import { openFileSource } from '@knotwork/core/node';
import type { Box } from '@knotwork/geometry';
import { readOrientation, readPaths, type ContainerFormat } from '@knotwork/psd-resources';
import { applyMask } from './apply-mask.js';
import { onBackground, parseColour } from './background.js';
import { checkOptions } from './checks.js';
import { openImage } from './decode/open-image.js';
import { maskBounds, pathMask } from './mask/path-mask.js';
import type { Cutout, CutoutOptions } from './model.js';
import { orient, reframe, type Raster } from './raster.js';
import { fitInside, resize } from './resize.js';
import { toResult } from './result.js';
import { selectPath } from './select.js';

const WITHOUT_PIXELS: Partial<Record<ContainerFormat, string>> = {
  eps: 'an EPS file',
  '8bim': 'a bare resource block',
  'resource-fork': 'a resource fork',
};
/** Where the input states no resolution. sharp would write 25.4. */
const USUAL_DENSITY = 72;

/** The part of the stored image that goes into the result. */
function frameOf(mask: Raster, { trim }: CutoutOptions, warnings: Warning[]): Box {
  const bounds = maskBounds(mask);
  if (!bounds) {
    if (trim)
      throw new KnotworkError(
        'no-match',
        'the path keeps none of the image, so there is nothing to trim to',
      );
    warnings.push({ code: 'empty-cutout', message: 'The path keeps none of the image.' });
  }
  return trim && bounds ? bounds : { x: 0, y: 0, width: mask.width, height: mask.height };
}

async function resizeAndPad(raster: Raster, options: CutoutOptions): Promise<Raster> {
  const { pad = 0 } = options;
  const size = fitInside(raster, options.resize ?? {}, pad);
  const box = { x: -pad, y: -pad, width: size.width + 2 * pad, height: size.height + 2 * pad };
  checkLimit('maxPixels', box.width * box.height, 'the number of pixels in the result', options);
  return reframe(await resize(raster, size), box);
}

async function cutSource(source: ByteSource, options: CutoutOptions): Promise<Cutout> {
  const { encoding, limits, resourceFork, background } = options;
  const colour = background === undefined ? undefined : await parseColour(background);
  const paths = readPaths(source, { encoding, limits, resourceFork });
  const other = WITHOUT_PIXELS[paths.format];
  if (other) {
    throw new KnotworkError('unsupported', `${other} cannot be cut out`, {
      hint: 'Use a JPEG, TIFF, PNG, PSD or PSB image.',
    });
  }
  const warnings = [...paths.warnings];
  const item = selectPath(paths, options, warnings);
  checkLimit('maxPixels', paths.width * paths.height, 'the number of pixels', options);
  const orientation = readOrientation(source, options);
  const stored = await openImage(source, paths, options);
  // sharp decodes on another thread while the mask is drawn on this one.
  const [pixels, mask] = await Promise.all([
    options.mask ? undefined : stored.decode(),
    Promise.resolve().then(() => pathMask(item, paths, options)),
  ]);
  warnings.push(...(pixels?.warnings ?? []));
  const frame = frameOf(mask, options, warnings);
  const cut = pixels ? applyMask(pixels, mask, frame) : reframe(mask, frame);
  const placed = await resizeAndPad(orient(cut, orientation), options);
  const finished = colour && pixels ? onBackground(placed, colour) : placed;
  const { density = 0 } = stored;
  return toResult(finished, density >= 1 && density <= 100_000 ? density : USUAL_DENSITY, warnings);
}

/**
 * Cuts a JPEG, TIFF, PNG, PSD or PSB image, given as a file name or as bytes, out by one of its
 * paths. By default that is the designated clipping path; if there is none, `no-match` is thrown.
 */
export async function cutout(
  input: string | Uint8Array,
  options: CutoutOptions = {},
): Promise<Cutout> {
  checkOptions(options);
  if (ArrayBuffer.isView(input)) return cutSource(toSource(input), options);
  if (typeof input !== 'string') {
    throw new KnotworkError('invalid-argument', 'the image must be a file name or a Uint8Array');
  }
  const file = openFileSource(input);
  try {
    return await cutSource(file, options);
  } finally {
    file.close();
  }
}
