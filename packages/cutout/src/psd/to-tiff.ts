import { plainTiff } from '../decode/plain-tiff.js';
import type { Composite } from './composite.js';

/** The share of impossible samples that is put down to rounding and dither. */
const STRAY_SHARE = 0.02;

/**
 * Photoshop blends a transparent composite with white, and ImageMagick does not. Nothing in the file
 * says which, so this is a guess: a blended sample is at least as light as the white in it.
 */
function isMatted(
  sample: (at: number) => number,
  count: number,
  colours: number,
  white: number,
): boolean {
  let [partial, tooDark] = [0, 0];
  for (let i = 0; i < count; i++) {
    const alpha = sample(colours * count + i);
    if (alpha === 0 || alpha === white) continue;
    partial += colours;
    for (let channel = 0; channel < colours; channel++) {
      if (sample(channel * count + i) + alpha < white * 0.98) tooDark++;
    }
  }
  return tooDark <= partial * STRAY_SHARE;
}

/** Interleaves the planes into `target`, with the white matte taken out and CMYK as amounts of ink. */
function writeSamples(
  { width, height, depth, colours, transparent, planes }: Composite,
  target: Uint8Array,
): void {
  const count = width * height;
  const channels = colours + Number(transparent);
  const deep = depth === 16;
  const white = deep ? 0xffff : 0xff;
  const sample = (at: number): number =>
    deep ? (planes[2 * at]! << 8) | planes[2 * at + 1]! : planes[at]!;
  const hasMatte = transparent && isMatted(sample, count, colours, white);
  for (let channel = 0; channel < channels; channel++) {
    const matted = hasMatte && channel < colours;
    const flip = colours === 4 && channel < colours ? white : 0;
    for (let i = 0, to = channel; i < count; i++, to += channels) {
      let value = sample(channel * count + i);
      const alpha = matted ? sample(colours * count + i) : white;
      if (alpha > 0 && alpha < white)
        value = Math.max(0, Math.round(white - ((white - value) * white) / alpha));
      value ^= flip;
      if (deep) {
        target[2 * to] = value >> 8;
        target[2 * to + 1] = value;
      } else target[to] = value;
    }
  }
}

export function compositeToTiff(composite: Composite): Uint8Array {
  return plainTiff(composite, (samples) => writeSamples(composite, samples));
}
