import { KnotworkError } from '@knotwork/core';
import sharp from 'sharp';
import { blankRaster, type Raster } from './raster.js';

/** A CSS colour as four bytes of RGBA. */
export async function parseColour(background: string): Promise<Uint8Array> {
  try {
    return await sharp({ create: { width: 1, height: 1, channels: 4, background } })
      .raw()
      .toBuffer();
  } catch (cause) {
    throw new KnotworkError('invalid-argument', `${JSON.stringify(background)} is not a colour`, {
      hint: 'Use a CSS colour, such as white, #f4f4f4 or rgb(244,244,244).',
      cause,
    });
  }
}

/** RGBA pixels over a colour. If that is opaque, the result has no alpha channel. */
export function onBackground(raster: Raster, colour: Uint8Array): Raster {
  const { data } = raster;
  const behind = colour[3]! / 255;
  if (behind === 0) return raster;
  const channels = behind === 1 ? 3 : 4;
  const result = blankRaster(raster, channels);
  const target = result.data;
  for (let from = 0, to = 0; from < data.length; from += 4, to += channels) {
    const alpha = data[from + 3]!;
    const total = alpha + (255 - alpha) * behind;
    const share = alpha / total;
    for (let c = 0; c < 3; c++)
      target[to + c] = colour[c]! + (data[from + c]! - colour[c]!) * share + 0.5;
    if (channels === 4) target[to + 3] = total + 0.5;
  }
  return result;
}
