import { extentOfPoints, sizeOf } from '../bounds.js';
import { isLine, nearestParameter, partOf, placeAt, type Cubic } from '../cubic.js';
import type { Point } from '../drawing.js';
import { distance, mix, projectOnLine } from '../vector.js';
import { STEPS_PER_TOLERANCE, type Grid } from './grid.js';
import type { Run } from './runs.js';

/** How many runs back a curve that was left may be taken up again. */
const LOOK_BACK = 4;

/** In tolerances: how far the polygons of two curves can be apart while the curves coincide. */
const WEAVE = 3;

export function isWhole({ curve, from, to }: Run): boolean {
  return curve !== undefined && Math.abs(to - from) === 1;
}

function isCrumb(run: Run): boolean {
  return !isWhole(run) && sizeOf(extentOfPoints(run.points)) <= 2 * STEPS_PER_TOLERANCE;
}

/** Whether `last` carries on along the curve of `first`, and the points between stay on it too. */
function resumes(first: Run, between: readonly Run[], last: Run, grid: Grid): boolean {
  const { curve } = first;
  if (!curve || curve !== last.curve) return false;
  const heading = Math.sign(first.to - first.from);
  if (heading !== Math.sign(last.to - last.from) || heading !== Math.sign(last.to - first.to))
    return false;
  const gap = partOf(curve.cubic, first.to, last.from);
  const skipped: Cubic = [
    grid.snap(gap[0]),
    grid.snap(gap[1]),
    grid.snap(gap[2]),
    grid.snap(gap[3]),
  ];
  const reach = WEAVE * STEPS_PER_TOLERANCE;
  const points = between.flatMap((run) => run.points);
  // A curve that crosses itself comes back to the same place, but only after a loop.
  if (sizeOf(extentOfPoints(skipped)) > 2 * (distance(skipped[0], skipped[3]) + reach))
    return false;
  const isOnCurve = (point: Point): boolean => {
    const t = projectOnLine(point, skipped[0], skipped[3]);
    const nearest = placeAt(skipped, isLine(skipped) ? t : nearestParameter(skipped, point, t));
    return distance(nearest, point) <= reach;
  };
  const middles = points.map((point, i) => mix(points[i - 1] ?? point, point, 0.5));
  return points.every(isOnCurve) && middles.every(isOnCurve);
}

/** Adds a run, or lengthens a recent one that it resumes. */
function append(runs: Run[], run: Run, grid: Grid): void {
  for (let i = runs.length - 1; i >= Math.max(0, runs.length - LOOK_BACK); i--) {
    const earlier = runs[i]!;
    if (!resumes(earlier, runs.slice(i + 1), run, grid)) continue;
    runs.length = i;
    runs.push({ ...earlier, to: run.to, points: [...earlier.points, ...run.points] });
    return;
  }
  runs.push(run);
}

/**
 * Removes what flattening added to a loop: runs too short to see, and the weaving between two
 * curves that nearly coincide.
 */
export function tidyRuns(runs: readonly Run[], grid: Grid): Run[] {
  const tidy: Run[] = [];
  let anchor = runs[0]!.points[0]!;
  for (const run of runs) {
    const end = run.points.at(-1)!;
    // Crumbs in a row may add up to a real distance.
    if (isCrumb(run) && distance(anchor, end) <= WEAVE * STEPS_PER_TOLERANCE) continue;
    append(tidy, run, grid);
    anchor = end;
  }
  // The loop may have started in the middle of a run.
  for (let turn = 0; turn < LOOK_BACK && tidy.length > 2; turn++) append(tidy, tidy.shift()!, grid);
  return tidy;
}
