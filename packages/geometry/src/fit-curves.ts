import { checkNumber, checkTolerance } from './checks.js';
import { lineCubic, type Cubic } from './cubic.js';
import type { Point, Subpath } from './drawing.js';
import { fitCubic } from './fit-cubic.js';
import type { Polyline, PolylinePoint } from './flatten.js';
import { cubicsToSubpath } from './segments.js';
import { polygonSubpath } from './shapes.js';
import { along, distance, distanceToLine, dot, minus, mix, samePoint, unit } from './vector.js';

/** The direction at `b` of the circle through three points. */
function tangentThrough(a: Point, b: Point, c: Point): Point {
  const [before, after] = [minus(b, a), minus(c, b)];
  return unit(along(before, after, dot(before, before) / dot(after, after)));
}

/** The direction of travel at each point of a run with no corners inside it. */
function tangentsOf(run: readonly Point[], seamless: boolean): Point[] {
  const last = run.length - 1;
  const inner = (i: number): Point => tangentThrough(run[i - 1]!, run[i]!, run[i + 1]!);
  // A circle meets both ends of a chord at the same angle.
  const mirror = ({ x, y }: Point, chord: Point): Point =>
    along({ x: -x, y: -y }, chord, (2 * dot({ x, y }, chord)) / dot(chord, chord));
  return run.map((_, i) => {
    if (i > 0 && i < last) return inner(i);
    if (seamless) return tangentThrough(run[last - 1]!, run[0]!, run[1]!);
    if (i === 0) return mirror(inner(1), minus(run[1]!, run[0]!));
    return mirror(inner(last - 1), minus(run[last]!, run[last - 1]!));
  });
}

/** The points with others between them, so that a curve cannot bulge off a long edge unseen. */
function samplesOf(points: readonly Point[]): Point[] {
  const longEdge = distance(points[0]!, points.at(-1)!) / 8;
  const samples = [points[0]!];
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [points[i - 1]!, points[i]!];
    const steps = distance(from, to) > longEdge ? 8 : 2;
    for (let step = 1; step <= steps; step++) samples.push(mix(from, to, step / steps));
  }
  return samples;
}

/** Covers a run with segments, each as long as doubling and then halving its reach can make it. */
function fitRun(run: readonly Point[], seamless: boolean, tolerance: number): Cubic[] {
  if (run.length === 2) return [lineCubic(run[0]!, run[1]!)];
  const tangents = tangentsOf(run, seamless);
  const fit = (from: number, to: number): Cubic | undefined => {
    const points = run.slice(from, to + 1);
    const [start, end] = [run[from]!, run[to]!];
    const straight = points.every((point) => distanceToLine(point, start, end) <= tolerance / 100);
    if (straight && points.length > 2) return lineCubic(start, end);
    const fitted = fitCubic(samplesOf(points), [tangents[from]!, tangents[to]!], tolerance);
    return fitted.error <= tolerance ? fitted.cubic : undefined;
  };
  const cubics: Cubic[] = [];
  for (let from = 0; from < run.length - 1;) {
    let best: Cubic | undefined;
    let [reached, failed] = [from + 1, Infinity];
    while (reached < run.length - 1 && failed - reached > 1 + (reached - from) / 16) {
      const doubled = Math.min(run.length - 1, 2 * reached - from);
      const to = failed === Infinity ? doubled : (reached + failed) >>> 1;
      const cubic = fit(from, to);
      if (cubic) [best, reached] = [cubic, to];
      else failed = to;
    }
    cubics.push(best ?? fit(from, reached) ?? lineCubic(run[from]!, run[reached]!));
    from = reached;
  }
  return cubics;
}

/** The points without repeats. A repeated point is a corner if either copy is. */
function distinctPoints({ closed, points }: Polyline): PolylinePoint[] {
  const distinct: PolylinePoint[] = [];
  for (const { x, y, corner } of points) {
    checkNumber(Math.max(Math.abs(x), Math.abs(y)), 'A coordinate');
    const last = distinct.at(-1);
    if (last && samePoint(last, { x, y })) last.corner ||= corner;
    else distinct.push({ x, y, corner });
  }
  if (closed && distinct.length > 1 && samePoint(distinct[0]!, distinct.at(-1)!)) {
    const { corner } = distinct.pop()!;
    distinct[0]!.corner ||= corner;
  }
  return distinct;
}

/**
 * Few cubic curves that stay within `tolerance` of a polyline. Every corner becomes a knot, and an
 * edge between two corners stays a line. A closed result starts at the first corner, if any.
 */
export function fitCurves(polyline: Polyline, tolerance: number): Subpath {
  checkTolerance(tolerance);
  const { closed } = polyline;
  let points = distinctPoints(polyline);
  if (points.length < 3) return polygonSubpath(points, closed);
  const firstCorner = points.findIndex(({ corner }) => corner);
  if (closed) {
    const start = Math.max(0, firstCorner);
    points = [...points.slice(start), ...points.slice(0, start + 1)];
  }
  const runs: Point[][] = [];
  let start = 0;
  points.forEach(({ corner }, i) => {
    if (i === 0 || (!corner && i < points.length - 1)) return;
    runs.push(points.slice(start, i + 1));
    start = i;
  });
  const seamless = closed && firstCorner < 0;
  return cubicsToSubpath(
    runs.flatMap((run) => fitRun(run, seamless, tolerance)),
    closed,
  );
}
