import { areaOf, BLACK, fitCurves, polygonSubpath } from '@knotwork/geometry';
import type { Drawing, PathNode, Polyline, Stroke, Subpath } from '@knotwork/geometry';
import { PathKind, pointCountOf, type Paths } from './paths.js';

/** The side of the unit square in a drawing, so that coordinates read as pixels. */
const SIDE = 1024;
/** The default thickness of Preview Paths. */
const LINE_WIDTH = 2;

/** How to draw paths. */
export interface ToDrawingOptions {
  /** Fit curves through the smooth vertices, straying at most this far in the drawing's units. */
  fitCurves?: number;
}

function polylineOf(paths: Paths, path: number): Polyline {
  const { positions, corners } = paths;
  const first = paths.offsets[path]!;
  const points = Array.from({ length: pointCountOf(paths, path) }, (_, index) => ({
    x: positions[(first + index) * 2]! * SIDE,
    y: positions[(first + index) * 2 + 1]! * SIDE,
    corner: corners[first + index] === 1,
  }));
  return { closed: paths.kinds[path] === PathKind.closed, points };
}

/**
 * The unit square as a 1024 x 1024 drawing. Closed paths are filled together by the even-odd rule,
 * and open ones are stroked.
 */
export function pathsToDrawing(paths: Paths, options: ToDrawingOptions = {}): Drawing {
  const closed: Subpath[] = [];
  const open: Subpath[] = [];
  for (let path = 0; path < paths.kinds.length; path++) {
    const polyline = polylineOf(paths, path);
    if (polyline.points.length === 0) continue;
    (polyline.closed ? closed : open).push(
      options.fitCurves === undefined
        ? polygonSubpath(polyline.points, polyline.closed)
        : fitCurves(polyline, options.fitCurves),
    );
  }
  const line = { width: LINE_WIDTH, cap: 'round', join: 'round', miterLimit: 4 } as const;
  const stroke: Stroke = { ...line, color: BLACK };
  const children: PathNode[] = [];
  if (closed.length > 0)
    children.push({ kind: 'path', area: areaOf(closed, 'evenodd'), fill: BLACK });
  if (open.length > 0) children.push({ kind: 'path', area: areaOf(open, 'evenodd'), stroke });
  return { viewBox: { x: 0, y: 0, width: SIDE, height: SIDE }, children };
}
