import { transformPoint, type Matrix, type Point } from '@knotwork/geometry';
import type { Paths } from '../paths.js';

/** Moves each vertex by its position alone, so closed paths and networks stay joined. */
export function moveVertices(paths: Paths, move: (point: Point) => Point): Paths {
  const positions = paths.positions.slice();
  for (let at = 0; at < positions.length; at += 2) {
    const { x, y } = move({ x: positions[at]!, y: positions[at + 1]! });
    positions[at] = x;
    positions[at + 1] = y;
  }
  return { ...paths, positions };
}

/** Path 2D Transform. The matrix is the node's four values and then its offset; the pivot is (0, 0). */
export function transformPaths(paths: Paths, matrix: Matrix): Paths {
  return moveVertices(paths, (point) => transformPoint(point, matrix));
}

/** Where the corners of the unit square go: `p10` is the one at x = 1, y = 0. Each stays by default. */
export interface Quad {
  p00?: Point;
  p10?: Point;
  p01?: Point;
  p11?: Point;
}

/** Quad Transform on Path: a bilinear map of the vertices. */
export function quadTransformPaths(paths: Paths, quad: Quad): Paths {
  const { p00 = { x: 0, y: 0 }, p10 = { x: 1, y: 0 } } = quad;
  const { p01 = { x: 0, y: 1 }, p11 = { x: 1, y: 1 } } = quad;
  const mix = (a: Point, b: Point, share: number): Point => ({
    x: a.x + (b.x - a.x) * share,
    y: a.y + (b.y - a.y) * share,
  });
  return moveVertices(paths, ({ x, y }) => mix(mix(p00, p10, x), mix(p01, p11, x), y));
}
