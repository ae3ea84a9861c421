import type { Box } from '@knotwork/geometry';
import sharp, { type Sharp } from 'sharp';

export interface Size {
  width: number;
  height: number;
}

/** 8-bit pixels, row by row: a mask, RGB, or RGBA that is not premultiplied. */
export interface Raster extends Size {
  data: Uint8Array;
  channels: 1 | 3 | 4;
}

export function blankRaster({ width, height }: Size, channels: Raster['channels']): Raster {
  return { data: new Uint8Array(width * height * channels), width, height, channels };
}

export function toSharp({ data, width, height, channels }: Raster): Sharp {
  const image = sharp(data, { raw: { width, height, channels }, limitInputPixels: false });
  return channels === 1 ? image.toColourspace('b-w') : image;
}

/** The part of a raster in `box`. Where the box reaches outside it, the result is zero. */
export function reframe(raster: Raster, box: Box): Raster {
  const { data, width, height, channels } = raster;
  if (box.x === 0 && box.y === 0 && box.width === width && box.height === height) return raster;
  const result = blankRaster(box, channels);
  const left = Math.max(0, box.x);
  const right = Math.min(width, box.x + box.width);
  for (let y = Math.max(0, box.y); y < Math.min(height, box.y + box.height); y++) {
    const row = data.subarray((y * width + left) * channels, (y * width + right) * channels);
    result.data.set(row, ((y - box.y) * box.width + left - box.x) * channels);
  }
  return result;
}

/** Turns stored pixels upright, by an EXIF orientation from 1 to 8. */
export function orient(raster: Raster, orientation: number): Raster {
  if (orientation === 1) return raster;
  const { data, width, height, channels } = raster;
  const mirrorX = [2, 3, 7, 8].includes(orientation);
  const mirrorY = [3, 4, 6, 7].includes(orientation);
  const origin = ((mirrorX ? width - 1 : 0) + (mirrorY ? (height - 1) * width : 0)) * channels;
  const stepX = mirrorX ? -channels : channels;
  const stepY = (mirrorY ? -width : width) * channels;
  const turned = orientation > 4;
  const [across, down] = turned ? [stepY, stepX] : [stepX, stepY];
  const result = blankRaster(turned ? { width: height, height: width } : raster, channels);
  const target = result.data;
  for (let y = 0, to = 0; y < result.height; y++) {
    for (let x = 0, from = origin + y * down; x < result.width; x++, from += across) {
      for (let c = 0; c < channels; c++) target[to++] = data[from + c]!;
    }
  }
  return result;
}
