import { KnotworkError } from '@knotwork/core';
import { sizeOf, type Extent } from '../bounds.js';
import type { Matrix, Point } from '../drawing.js';
import { transformPoint } from '../matrix.js';
import { minus } from '../vector.js';

/** Grid steps in one tolerance. Rounding to the grid is then negligible beside flattening. */
export const STEPS_PER_TOLERANCE = 64;

/** Keeps sums of coordinates within the whole numbers that a double holds. */
const MAX_STEPS = 2 ** 50;

/** The integer coordinates that the polygon clipper works in, centred on a cluster. */
export class Grid {
  /** A polygon around everything, with a winding number of 1. */
  readonly frame: Point[];
  readonly #toGrid: Matrix;
  readonly #fromGrid: Matrix;
  readonly #centre: Point;
  readonly #reach: number;

  constructor(extent: Extent, tolerance: number, angle: number) {
    const step = tolerance / STEPS_PER_TOLERANCE;
    if (sizeOf(extent) / step > MAX_STEPS) {
      throw new KnotworkError(
        'out-of-range',
        'Outlines that touch differ too much in size to be combined',
      );
    }
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    this.#toGrid = [cos / step, sin / step, -sin / step, cos / step, 0, 0];
    this.#centre = { x: (extent.left + extent.right) / 2, y: (extent.top + extent.bottom) / 2 };
    this.#fromGrid = [
      cos * step,
      -sin * step,
      sin * step,
      cos * step,
      this.#centre.x,
      this.#centre.y,
    ];
    const reach = (this.#reach = Math.ceil(sizeOf(extent) / step));
    this.frame = [
      { x: -reach, y: -reach },
      { x: reach, y: -reach },
      { x: reach, y: reach },
      { x: -reach, y: reach },
    ];
  }

  snap(point: Point): Point {
    const { x, y } = transformPoint(minus(point, this.#centre), this.#toGrid);
    return { x: Math.round(x), y: Math.round(y) };
  }

  restore(point: Point): Point {
    return transformPoint(point, this.#fromGrid);
  }

  isOnFrame({ x }: Point): boolean {
    return Math.abs(x) >= this.#reach;
  }
}
