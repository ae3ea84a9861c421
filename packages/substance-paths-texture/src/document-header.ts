import { KnotworkError } from '@knotwork/core';
import { HEADER, MAX_COUNT, type TextureSize } from './texture.js';

const RAW_EXPORT =
  'Export the Paths output itself, with Output Format set to HDR High Precision (32F), the colour space set to Raw and alpha not premultiplied.';

/** A stored float, without the digits that only its conversion to a double adds. */
export function showFloat(value: number): string {
  return String(Number(value.toPrecision(8)));
}

/** Throws unless the first of `pixels` is the document header of a texture of this size. */
export function checkDocumentHeader({ width, height }: TextureSize, pixels: Float32Array): void {
  const [count = 0, pixelWidth = 0, pixelHeight = 0, flag = 0] = pixels;
  const refuse = (fault: string, hint = RAW_EXPORT): KnotworkError =>
    new KnotworkError('corrupt', `pixel (0, 0): ${fault}`, { hint });
  if (flag !== HEADER) {
    throw new KnotworkError(
      'unsupported',
      `this image is not a Paths texture: pixel (0, 0) has alpha ${showFloat(flag)}, not the header flag ${HEADER}`,
      { hint: `A mask must go through Mask to Paths first. ${RAW_EXPORT}` },
    );
  }
  const near = (value: number, expected: number): boolean => Math.abs(value / expected - 1) < 1e-5;
  if (!near(pixelWidth, 1 / width) || !near(pixelHeight, 1 / height)) {
    const stated = [pixelWidth, pixelHeight].map((size) => showFloat(1 / size)).join(' x ');
    throw refuse(
      `the header is that of a ${stated} texture, and the image is ${width} x ${height}, so it was resized or its colours were converted`,
      `Leave Output Size as the Paths node set it. ${RAW_EXPORT}`,
    );
  }
  if (height % 2 !== 0) throw refuse(`a height of ${height} has no top and bottom half`);
  const most = Math.min(MAX_COUNT, (width * height) / 2 - 1);
  if (!Number.isInteger(count) || count < 0 || count > most) {
    throw refuse(
      `the number of paths is ${showFloat(count)}, not a whole number from 0 to ${most}`,
    );
  }
}
