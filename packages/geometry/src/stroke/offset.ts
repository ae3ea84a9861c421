import { extentOfPoints, sizeOf } from '../bounds.js';
import {
  accelerationAt,
  isLine,
  lineCubic,
  pointAt,
  reverseCubic,
  tangentAt,
  velocityAt,
  type Cubic,
} from '../cubic.js';
import type { Point } from '../drawing.js';
import { fitCubic } from '../fit-cubic.js';
import { bisect } from '../search.js';
import { along, angleBetween, cross, distance, dot, lengthOf, minus, mix } from '../vector.js';

/** The radians that a curve may turn between two looks at its curvature. */
const MAX_TURN = 0.2;
const MAX_DEPTH = 12;
const FIT_SAMPLES = 10;

/** The point `reach` to the left of a direction of travel, with y pointing down. */
export function leftOf(point: Point, tangent: Point, reach: number): Point {
  return { x: point.x + tangent.y * reach, y: point.y - tangent.x * reach };
}

function offsetAt(cubic: Cubic, t: number, reach: number): Point {
  return leftOf(pointAt(cubic, t), tangentAt(cubic, t), reach);
}

/** The curvature toward the left. It is taken just inside the ends, where a curve may stand still. */
function leftCurvature(cubic: Cubic, t: number): number {
  const inside = Math.max(1e-6, Math.min(1 - 1e-6, t));
  const velocity = velocityAt(cubic, inside);
  return cross(accelerationAt(cubic, inside), velocity) / lengthOf(velocity) ** 3;
}

/** Parameters from `from` to `to`, at least `count` steps, between which the curve turns little. */
function gentleSteps(cubic: Cubic, from: number, to: number, count: number): number[] {
  const steps = [from];
  const advance = (end: number, depth: number): void => {
    const start = steps.at(-1)!;
    const turn = Math.abs(angleBetween(tangentAt(cubic, start), tangentAt(cubic, end)));
    if (turn > MAX_TURN && depth < 2 * MAX_DEPTH) {
      advance((start + end) / 2, depth + 1);
      advance(end, depth + 1);
    } else steps.push(end);
  };
  for (let i = 1; i <= count; i++) advance(i === count ? to : from + ((to - from) * i) / count, 0);
  return steps;
}

/** The ranges in which the radius of curvature is below `reach`, so the offset runs backwards. */
function tightRanges(cubic: Cubic, reach: number): [from: number, to: number][] {
  const isTight = (t: number): boolean => leftCurvature(cubic, t) * reach > 1;
  const steps = gentleSteps(cubic, 0, 1, 16);
  const ends = isTight(0) ? [0] : [];
  for (let i = 1; i < steps.length; i++) {
    const tight = isTight(steps[i]!);
    if (tight === (ends.length % 2 === 1)) continue;
    ends.push(bisect(steps[i - 1]!, steps[i]!, (t) => isTight(t) === tight));
  }
  return ends.flatMap((from, i) => (i % 2 === 0 ? [[from, ends[i + 1] ?? 1]] : []));
}

/** The offset of one curve, to one side. */
class Offset {
  constructor(
    readonly cubic: Cubic,
    readonly reach: number,
    readonly tolerance: number,
  ) {}

  samples(from: number, to: number): Point[] {
    return Array.from({ length: FIT_SAMPLES + 1 }, (_, i) => {
      const t = i === FIT_SAMPLES ? to : from + ((to - from) * i) / FIT_SAMPLES;
      return offsetAt(this.cubic, t, this.reach);
    });
  }

  isTiny(samples: readonly Point[]): boolean {
    return samples.every((point) => distance(point, samples[0]!) <= this.tolerance);
  }

  /** Cubics along the offset. In a tight range it heads against the curve, so `heading` is -1. */
  fit(from: number, to: number, heading: 1 | -1, depth = 0): Cubic[] {
    const samples = this.samples(from, to);
    if (depth === MAX_DEPTH || this.isTiny(samples))
      return [lineCubic(samples[0]!, samples.at(-1)!)];
    const tangent = (t: number): Point => along({ x: 0, y: 0 }, tangentAt(this.cubic, t), heading);
    // The samples are even in t, so they would miss the wide sweep around a sudden turn.
    const sudden = gentleSteps(this.cubic, from, to, FIT_SAMPLES).length > 2 * FIT_SAMPLES;
    // Even parameters suit an offset that is close to its curve; chord lengths, one that is not.
    for (const guess of sudden ? [] : [samples.map((_, i) => i / FIT_SAMPLES), undefined]) {
      const { cubic, error } = fitCubic(
        samples,
        [tangent(from), tangent(to)],
        this.tolerance / 2,
        guess,
      );
      if (error <= this.tolerance / 2) return [cubic];
    }
    const middle = (from + to) / 2;
    return [
      ...this.fit(from, middle, heading, depth + 1),
      ...this.fit(middle, to, heading, depth + 1),
    ];
  }

  /** From the offset in to the centres of curvature, along them, and out to the offset again. */
  evolute(from: number, to: number): Cubic[] {
    const { cubic, reach } = this;
    const steps = gentleSteps(cubic, from, to, 2);
    const centres = steps.map((t) =>
      offsetAt(cubic, t, 1 / Math.max(1 / reach, leftCurvature(cubic, t) || 0)),
    );
    const curves = steps.slice(1).map((t, i): Cubic => {
      const [start, end] = [centres[i]!, centres[i + 1]!];
      const [before, after] = [tangentAt(cubic, steps[i]!), tangentAt(cubic, t)];
      // The evolute touches every normal, so two normals meet at a quadratic's control point.
      const shift = dot(minus(end, start), after) / cross(after, before);
      if (!(Math.abs(shift) <= distance(start, end))) return lineCubic(start, end);
      const control = leftOf(start, before, shift);
      return [start, mix(start, control, 2 / 3), mix(end, control, 2 / 3), end];
    });
    const inward = lineCubic(offsetAt(cubic, from, reach), centres[0]!);
    return [inward, ...curves, lineCubic(centres.at(-1)!, offsetAt(cubic, to, reach))];
  }
}

/**
 * The left edge of the stroke of one segment with no cusps, for a non-zero fill. Past the centre
 * of curvature the pen sweeps backwards, which would cancel paint, so that part is circled the
 * other way (Nehab, "Converting stroked primitives to filled primitives", 2020).
 */
export function offsetLeft(cubic: Cubic, reach: number, tolerance: number): Cubic[] {
  if (isLine(cubic)) return [lineCubic(offsetAt(cubic, 0, reach), offsetAt(cubic, 1, reach))];
  // Asking for more than the coordinates can hold would only halve the curve again and again.
  const attainable = Math.max(1e-7 * sizeOf(extentOfPoints(cubic)), 1e-13 * lengthOf(cubic[0]));
  const offset = new Offset(cubic, reach, Math.max(tolerance, attainable));
  const parts: Cubic[][] = [];
  let done = 0;
  for (const [from, to] of tightRanges(cubic, reach)) {
    if (offset.isTiny(offset.samples(from, to))) continue;
    if (from > done) parts.push(offset.fit(done, from, 1));
    const evolute = offset.evolute(from, to);
    parts.push(evolute, offset.fit(from, to, -1).map(reverseCubic).reverse(), evolute);
    done = to;
  }
  if (done < 1) parts.push(offset.fit(done, 1, 1));
  return parts.flat();
}
