import { checkCoordinates, checkTolerance, wholeSteps } from './checks.js';
import {
  accelerationAt,
  endTangent,
  isFlat,
  isLine,
  pointAt,
  splitAtCusps,
  startTangent,
  type Cubic,
} from './cubic.js';
import type { Knot, Point, Subpath } from './drawing.js';
import { cubicsOf } from './segments.js';
import { angleBetween, lengthOf } from './vector.js';

/** A point of a polyline. At a corner the line truly bends; elsewhere it stands for a curve. */
export interface PolylinePoint extends Point {
  corner: boolean;
}

/** Points joined by straight lines. A closed one does not repeat its first point. */
export interface Polyline {
  closed: boolean;
  points: PolylinePoint[];
}

/** The bend, in radians, that rounded coordinates can leave in a knot that was drawn smooth. */
const SMOOTH_ANGLE = 0.01;

/** Whether both handles have length and point in opposite directions, to about half a degree. */
export function isSmoothKnot({ x, y, inX, inY, outX, outY }: Knot): boolean {
  const arriving = { x: x - inX, y: y - inY };
  const leaving = { x: outX - x, y: outY - y };
  if (lengthOf(arriving) === 0 || lengthOf(leaving) === 0) return false;
  return Math.abs(angleBetween(arriving, leaving)) <= SMOOTH_ANGLE;
}

/** How many equal steps of the parameter keep the chords within `tolerance` (Wang's bound). */
export function flatteningSteps(cubic: Cubic, tolerance: number): number {
  if (isLine(cubic) || isFlat(cubic, tolerance)) return 1;
  const most = Math.max(lengthOf(accelerationAt(cubic, 0)), lengthOf(accelerationAt(cubic, 1)));
  return wholeSteps(Math.sqrt(most / (8 * tolerance)));
}

function isCorner(before: Cubic | undefined, after: Cubic): boolean {
  if (!before || (isLine(before) && isLine(after))) return true;
  return Math.abs(angleBetween(endTangent(before), startTangent(after))) > SMOOTH_ANGLE;
}

/**
 * Straight lines that stay within `tolerance` of a subpath and pass through each of its knots.
 * Open ends, cusps, knots between two lines and knots where the direction jumps are corners.
 */
export function flattenSubpath(subpath: Subpath, tolerance: number): Polyline {
  checkTolerance(tolerance);
  checkCoordinates([subpath]);
  const { closed, knots } = subpath;
  const cubics = cubicsOf(subpath).flatMap((cubic) =>
    isLine(cubic) ? [cubic] : splitAtCusps(cubic),
  );
  const points: PolylinePoint[] = [];
  let before = closed ? cubics.at(-1) : undefined;
  for (const cubic of cubics) {
    points.push({ x: cubic[0].x, y: cubic[0].y, corner: isCorner(before, cubic) });
    const steps = flatteningSteps(cubic, tolerance);
    for (let step = 1; step < steps; step++) {
      const { x, y } = pointAt(cubic, step / steps);
      points.push({ x, y, corner: false });
    }
    before = cubic;
  }
  const last = knots.at(-1);
  if (last && (!closed || points.length === 0)) points.push({ x: last.x, y: last.y, corner: true });
  return { closed, points };
}
