import type { LimitOptions, Selection, Warning } from '@knotwork/core';
import type { ReadOptions } from '@knotwork/psd-resources';
import type { Sharp } from 'sharp';

/** A box, in pixels, that a picture is scaled up or down to fit inside. A missing side is free. */
export interface FitSize {
  width?: number;
  height?: number;
}

/** Which path to cut by, and what to do with the picture. The steps run in the order given here. */
export interface CutoutOptions extends Selection, Omit<ReadOptions, 'size'> {
  /** Where no clipping path is designated: cut by the first path, or keep the whole image. */
  fallback?: 'first' | 'none';
  /** Keeps what is outside the path. */
  invert?: boolean;
  /** Blurs the edge. This is the standard deviation, in pixels of the input. */
  feather?: number;
  /** Gives the path's mask alone, white on black, without decoding the image. */
  mask?: boolean;
  /** Crops to the mask. */
  trim?: boolean;
  /** The size that the result, with its padding, fits inside. */
  resize?: FitSize;
  /** A margin on every side, in pixels of the output. */
  pad?: number;
  /** A CSS colour to put behind the cut-out and its padding. A mask has none. */
  background?: string;
}

/** A finished cut-out. */
export interface Cutout {
  /** 8-bit sRGB pixels, upright, with no operation pending: any sharp call can follow. */
  image: Sharp;
  warnings: Warning[];
}

/** A format that a cut-out can be written in. */
export type CutoutFormat = 'png' | 'webp' | 'avif' | 'tiff' | 'jpeg';

/** How to write a cut-out. */
export interface EncodeOptions {
  /** From 1 to 100; by default 90 for WebP and JPEG, and 60 for AVIF. PNG and TIFF are lossless. */
  quality?: number;
}

/** How to draw an SVG. By default it has its own size, on nothing. */
export interface RenderOptions extends FitSize, LimitOptions {
  /** A CSS colour. */
  background?: string;
}
