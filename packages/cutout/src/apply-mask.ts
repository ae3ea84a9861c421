import type { Box } from '@knotwork/geometry';
import type { Pixels } from './decode/pixels.js';
import { blankRaster, type Raster } from './raster.js';

/**
 * The pixels in `box` as RGBA, with the mask multiplied into their alpha. What is cut away is
 * zeroed, so that it cannot be recovered from the output and costs nothing to store.
 */
export function applyMask(
  { data, channels, alphaChannel }: Pixels,
  mask: Raster,
  box: Box,
): Raster {
  const result = blankRaster(box, 4);
  const target = new DataView(result.data.buffer);
  const coverage = mask.data;
  for (let y = 0, to = 0; y < box.height; y++) {
    const start = (box.y + y) * mask.width + box.x;
    for (let at = start, end = start + box.width; at < end; at++, to += 4) {
      let alpha = coverage[at]!;
      if (alpha === 0) continue;
      const from = at * channels;
      if (alphaChannel !== undefined) {
        alpha = Math.round((alpha * data[from + alphaChannel]!) / 255);
        if (alpha === 0) continue;
      }
      const colour = data[from]! | (data[from + 1]! << 8) | (data[from + 2]! << 16);
      target.setInt32(to, colour | (alpha << 24), true);
    }
  }
  return result;
}
