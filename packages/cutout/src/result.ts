import type { Warning } from '@knotwork/core';
import type { Sharp } from 'sharp';
import type { Cutout } from './model.js';
import { toSharp, type Raster } from './raster.js';

/** The pixels of each result whose `image` nobody has taken, and so nobody has added steps to. */
export const untouched = new WeakMap<object, { raster: Raster; density: number }>();

export function toResult(raster: Raster, density: number, warnings: Warning[]): Cutout {
  let image: Sharp | undefined;
  const result: Cutout = {
    get image() {
      untouched.delete(result);
      return (image ??= toSharp(raster).withDensity(density));
    },
    set image(other) {
      untouched.delete(result);
      image = other;
    },
    warnings,
  };
  untouched.set(result, { raster, density });
  return result;
}
