import { checkCoordinates, checkTolerance, wholeSteps } from './checks.js';
import { accelerationAt, isLine, sliceCubic, type Cubic } from './cubic.js';
import type { Point, Subpath } from './drawing.js';
import { cubicsOf } from './segments.js';
import { distance } from './vector.js';

/** An anchor, or the control point of the quadratic curve between two anchors. */
export interface QuadraticPoint extends Point {
  onCurve: boolean;
}

/** A cubic is at most √3/36 of its third difference from the quadratic of {@link controlPoint}. */
function quadraticSteps(cubic: Cubic, tolerance: number): number {
  const thirdDifference = distance(accelerationAt(cubic, 1), accelerationAt(cubic, 0)) / 6;
  return wholeSteps(Math.cbrt(((Math.sqrt(3) / 36) * thirdDifference) / tolerance));
}

function controlPoint([a, b, c, d]: Cubic): QuadraticPoint {
  const x = (3 * (b.x + c.x) - a.x - d.x) / 4;
  const y = (3 * (b.y + c.y) - a.y - d.y) / 4;
  return { x, y, onCurve: false };
}

/**
 * Lines and quadratic curves within `tolerance` of a subpath. Lines, and cubics that are raised
 * quadratics, are exact. The first point is an anchor, and no anchor is left implied. A closed
 * subpath does not repeat its first point, so it may end with a control point.
 */
export function toQuadratics(subpath: Subpath, tolerance: number): QuadraticPoint[] {
  checkTolerance(tolerance);
  checkCoordinates([subpath]);
  const points: QuadraticPoint[] = [];
  for (const cubic of cubicsOf(subpath)) {
    if (isLine(cubic)) {
      points.push({ ...cubic[0], onCurve: true });
      continue;
    }
    const steps = quadraticSteps(cubic, tolerance);
    for (let step = 0; step < steps; step++) {
      const piece = sliceCubic(cubic, step / steps, (step + 1) / steps);
      points.push({ ...piece[0], onCurve: true }, controlPoint(piece));
    }
  }
  const last = subpath.knots.at(-1);
  if (last && (!subpath.closed || points.length === 0)) {
    points.push({ x: last.x, y: last.y, onCurve: true });
  }
  return points;
}
