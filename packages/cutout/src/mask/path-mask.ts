import type { Box } from '@knotwork/geometry';
import { pathToDrawing } from '@knotwork/path-records';
import type { PathItem } from '@knotwork/psd-resources';
import type { CutoutOptions } from '../model.js';
import { blankRaster, type Raster, type Size } from '../raster.js';
import { feather } from './feather.js';
import { rasterise } from './rasterise.js';

/** How much of each stored pixel to keep. With no path, all of it. */
export function pathMask(
  item: PathItem | undefined,
  { width, height }: Size,
  options: CutoutOptions,
): Raster {
  if (!item) {
    const whole = blankRaster({ width, height }, 1);
    whole.data.fill(255);
    return whole;
  }
  const inverted = Boolean(item.inverted) !== Boolean(options.invert);
  const { children } = pathToDrawing(item.path, { width, height, inverted });
  const area = children.flatMap((child) => (child.kind === 'path' ? child.area : []));
  const mask = rasterise(area, { width, height }, options);
  return options.feather ? feather(mask, options.feather) : mask;
}

/** The smallest box that holds all that a mask keeps; none if it keeps nothing. */
export function maskBounds({ data, width, height }: Raster): Box | undefined {
  const empty = Buffer.alloc(width);
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0; y < height; y++) {
    const row = data.subarray(y * width, (y + 1) * width);
    if (empty.equals(row)) continue;
    top = Math.min(top, y);
    bottom = y + 1;
    for (let x = 0; x < left; x++) if (row[x] !== 0) left = x;
    for (let x = width; x > right; x--) if (row[x - 1] !== 0) right = x;
  }
  return bottom > 0 ? { x: left, y: top, width: right - left, height: bottom - top } : undefined;
}
