import sharp from 'sharp';
import type { FitSize } from './model.js';
import { blankRaster, toSharp, type Raster, type Size } from './raster.js';

/** It has one negative lobe. The second lobe of Lanczos would draw a faint ring round the shape. */
const RESAMPLE = { fit: 'fill', kernel: 'cubic' } as const;
/** Opaque is three quarters of the 16-bit range, which leaves room for the kernel's overshoot. */
const ALPHA_SCALE = 192;

/** The largest size of the same proportions that fits in `box` with a margin on every side. */
export function fitInside({ width, height }: Size, box: FitSize, margin = 0): Size {
  const scale = Math.min(
    ((box.width ?? Infinity) - 2 * margin) / width,
    ((box.height ?? Infinity) - 2 * margin) / height,
  );
  if (scale === Infinity) return { width, height };
  return {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(height * scale)),
  };
}

/**
 * sharp premultiplies at the depth of its input. At 8 bits that darkens faint pixels, and alpha that
 * overshoots is clipped while its colour is not, which leaves a light rim. So it gets 16 bits.
 */
async function resizeRgba({ data, width, height }: Raster, size: Size): Promise<Raster> {
  const deep = new Uint16Array(data.length);
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 3] === 0) continue;
    deep[i] = data[i]! * 257;
    deep[i + 1] = data[i + 1]! * 257;
    deep[i + 2] = data[i + 2]! * 257;
    deep[i + 3] = data[i + 3]! * ALPHA_SCALE;
  }
  const bytes = await sharp(deep, { raw: { width, height, channels: 4 }, limitInputPixels: false })
    .resize({ ...size, ...RESAMPLE })
    .toColourspace('rgb16')
    .raw({ depth: 'ushort' })
    .toBuffer();
  const resized = new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
  const result = blankRaster(size, 4);
  const target = new Uint8ClampedArray(result.data.buffer);
  for (let i = 0; i < target.length; i += 4) {
    target[i + 3] = resized[i + 3]! / ALPHA_SCALE;
    if (target[i + 3] === 0) continue;
    for (let c = i; c < i + 3; c++) target[c] = resized[c]! / 257;
  }
  return result;
}

/** Resamples a raster. What is transparent lends no colour to what is not. */
export async function resize(raster: Raster, size: Size): Promise<Raster> {
  if (size.width === raster.width && size.height === raster.height) return raster;
  if (raster.channels === 4) return resizeRgba(raster, size);
  const data = await toSharp(raster)
    .resize({ ...size, ...RESAMPLE })
    .raw()
    .toBuffer();
  return { ...size, data, channels: raster.channels };
}
