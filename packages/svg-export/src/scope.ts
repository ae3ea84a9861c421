import type { Drawing, Matrix, Subpath } from '@knotwork/geometry';
import { roughSize } from './extent.js';
import { fixedFormat, longerSide, placesFor, type NumberFormat } from './numbers.js';
import type { SvgOptions } from './options.js';

/** What the drawings of one document share. */
export interface DocumentState {
  options: SvgOptions;
  /** Leaves black fills unstated and makes black strokes `currentColor`, so CSS can colour both. */
  colorable: boolean;
  /** `<clipPath>` ids by their content, so that equal clips are written once. */
  clips: Map<string, string>;
  nodeCount: number;
}

/** Where a node is written. */
export interface Scope {
  document: DocumentState;
  /** From the node's own space to the view box. */
  matrix: Matrix;
  /** The longer side of the view box. */
  extent: number;
  /** One pixel of the picture at its own size, in view box units. */
  pixel: number;
  depth: number;
}

export function newDocument(options: SvgOptions, colorable = false): DocumentState {
  return { options, colorable, clips: new Map(), nodeCount: 0 };
}

/** The size to show a drawing at. */
export function sizeOf({ size, viewBox }: Drawing): { width: number; height: number } {
  return size && size.width > 0 && size.height > 0 ? size : viewBox;
}

/** Numbers for coordinates in a scope, fine enough for the view box and for `subpaths`. */
export function coordinateFormat(
  { document, matrix: [a, b, c, d], extent }: Scope,
  subpaths: readonly Subpath[] = [],
): NumberFormat {
  const { precision } = document.options;
  if (precision !== undefined) return fixedFormat(precision);
  const localExtent = extent / (Math.max(Math.hypot(a, b), Math.hypot(c, d)) || 1);
  // Detail far below the view box only matters to someone who enlarges the path, so it counts less.
  return fixedFormat(placesFor(Math.min(localExtent, 10 * roughSize(subpaths) || Infinity)));
}

/** The longer side of a drawing's view box over that of its size. */
export function pixelOf(drawing: Drawing): number {
  return longerSide(drawing.viewBox) / longerSide(sizeOf(drawing));
}
