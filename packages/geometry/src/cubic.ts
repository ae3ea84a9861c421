import type { Knot, Point, Subpath } from './drawing.js';
import { cornerKnot } from './shapes.js';

/** One segment: start, two handles, end. A line has its handles on its ends. */
export type Cubic = readonly [Point, Point, Point, Point];

export const samePoint = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;
export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;
export const cross = (a: Point, b: Point): number => a.x * b.y - a.y * b.x;
export const lengthOf = ({ x, y }: Point): number => Math.sqrt(x * x + y * y);
export const distance = (a: Point, b: Point): number => lengthOf(minus(a, b));

/** The point reached from `from` by `times` steps of `step`. */
export function along(from: Point, step: Point, times: number): Point {
  return { x: from.x + step.x * times, y: from.y + step.y * times };
}

/** The vector of length 1 in the same direction, or the x axis for no direction at all. */
export function unit(vector: Point): Point {
  const length = lengthOf(vector);
  return length > 0 ? { x: vector.x / length, y: vector.y / length } : { x: 1, y: 0 };
}

/** The signed angle that turns direction `a` to direction `b`, from -π to π. */
export function angleBetween(a: Point, b: Point): number {
  return Math.atan2(cross(a, b), dot(a, b));
}

/** The point a share `t` of the way from `a` to `b`. Exact at both ends. */
export function mix(a: Point, b: Point, t: number): Point {
  return t === 1 ? b : { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/** How far from `a` to `b`, from 0 to 1, the nearest point to `point` is. */
export function projectOnLine(point: Point, a: Point, b: Point): number {
  const chord = minus(b, a);
  const squared = dot(chord, chord);
  return squared > 0 ? Math.max(0, Math.min(1, dot(minus(point, a), chord) / squared)) : 0;
}

export function distanceToLine(point: Point, a: Point, b: Point): number {
  return distance(point, mix(a, b, projectOnLine(point, a, b)));
}

export const lineCubic = (from: Point, to: Point): Cubic => [from, from, to, to];
export const reverseCubic = ([a, b, c, d]: Cubic): Cubic => [d, c, b, a];
export const isLine = ([a, b, c, d]: Cubic): boolean => samePoint(a, b) && samePoint(c, d);
export const isPoint = (cubic: Cubic): boolean => isLine(cubic) && samePoint(cubic[0], cubic[3]);

/** Whether the curve stays within `tolerance` of its chord. */
export function isFlat([a, b, c, d]: Cubic, tolerance: number): boolean {
  return distanceToLine(b, a, d) <= tolerance && distanceToLine(c, a, d) <= tolerance;
}

/** Whether the curve is its chord but for rounding, wherever along it the handles are. */
export function isStraight(cubic: Cubic): boolean {
  return isLine(cubic) || isFlat(cubic, 1e-12 * distance(cubic[0], cubic[3]));
}

export function pointAt([a, b, c, d]: Cubic, t: number): Point {
  const s = 1 - t;
  const wa = s * s * s;
  const wb = 3 * s * s * t;
  const wc = 3 * s * t * t;
  const wd = t * t * t;
  return {
    x: wa * a.x + wb * b.x + wc * c.x + wd * d.x,
    y: wa * a.y + wb * b.y + wc * c.y + wd * d.y,
  };
}

export function velocityAt([a, b, c, d]: Cubic, t: number): Point {
  const s = 1 - t;
  return {
    x: 3 * (s * s * (b.x - a.x) + 2 * s * t * (c.x - b.x) + t * t * (d.x - c.x)),
    y: 3 * (s * s * (b.y - a.y) + 2 * s * t * (c.y - b.y) + t * t * (d.y - c.y)),
  };
}

export function accelerationAt([a, b, c, d]: Cubic, t: number): Point {
  return {
    x: 6 * ((1 - t) * (a.x - 2 * b.x + c.x) + t * (b.x - 2 * c.x + d.x)),
    y: 6 * ((1 - t) * (a.y - 2 * b.y + c.y) + t * (b.y - 2 * c.y + d.y)),
  };
}

/** The unit direction in which the curve sets out. A handle that is mere rounding has no say. */
export function startTangent([a, b, c, d]: Cubic): Point {
  const least = 1e-7 * (distance(a, b) + distance(b, c) + distance(c, d));
  const toward = distance(a, b) > least ? b : distance(a, c) > least ? c : d;
  return unit(minus(toward, a));
}

/** The unit direction in which the curve arrives. */
export function endTangent(cubic: Cubic): Point {
  const { x, y } = startTangent(reverseCubic(cubic));
  return { x: -x, y: -y };
}

/** The unit direction of travel at `t`. */
export function tangentAt(cubic: Cubic, t: number): Point {
  if (t <= 0) return startTangent(cubic);
  return t >= 1 ? endTangent(cubic) : unit(velocityAt(cubic, t));
}

/** The part of a curve between two parameters, by blossoming. It runs backwards if they do. */
export function sliceCubic(cubic: Cubic, from: number, to: number): Cubic {
  const [a, b, c, d] = cubic;
  const blossom = (u: number, v: number, w: number): Point => {
    const middle = mix(b, c, u);
    return mix(mix(mix(a, b, u), middle, v), mix(middle, mix(c, d, u), v), w);
  };
  return [
    blossom(from, from, from),
    blossom(from, from, to),
    blossom(from, to, to),
    blossom(to, to, to),
  ];
}

/** The parameters strictly inside 0 to 1 at which one coordinate turns back. */
export function turningPoints(cubic: Cubic, axis: 'x' | 'y'): number[] {
  const first = cubic[1][axis] - cubic[0][axis];
  const second = cubic[2][axis] - cubic[1][axis];
  const third = cubic[3][axis] - cubic[2][axis];
  const [a, halfB] = [first - 2 * second + third, second - first];
  // The form of the quadratic formula that does not cancel. A missing root is NaN or infinite.
  const q = -(halfB + (halfB < 0 ? -1 : 1) * Math.sqrt(halfB * halfB - a * first));
  return [q / a, first / q].filter((t) => t > 0 && t < 1);
}

/** The curve cut wherever it stops and sets off in another direction. */
export function splitAtCusps(cubic: Cubic): Cubic[] {
  const [a, b, c, d] = cubic;
  const stopped = 1e-6 * (distance(a, b) + distance(b, c) + distance(c, d));
  const cusps = [...turningPoints(cubic, 'x'), ...turningPoints(cubic, 'y')]
    .filter((t) => t > 1e-4 && t < 1 - 1e-4 && lengthOf(velocityAt(cubic, t)) < stopped)
    .sort((s, t) => s - t)
    .filter((t, i, all) => i === 0 || t - all[i - 1]! > 1e-4);
  if (cusps.length === 0) return [cubic];
  return [...cusps, 1].map((to, i) => {
    const [start, out, into, end] = sliceCubic(cubic, cusps[i - 1] ?? 0, to);
    return [start, i > 0 ? start : out, to < 1 ? end : into, end];
  });
}

/** The segments of a subpath, in order, without those of no length. */
export function cubicsOf({ closed, knots }: Subpath): Cubic[] {
  const cubics: Cubic[] = [];
  for (let i = 0; i < knots.length - (closed ? 0 : 1); i++) {
    const from = knots[i]!;
    const to = knots[(i + 1) % knots.length]!;
    const cubic: Cubic = [
      { x: from.x, y: from.y },
      { x: from.outX, y: from.outY },
      { x: to.inX, y: to.inY },
      { x: to.x, y: to.y },
    ];
    if (!isPoint(cubic)) cubics.push(cubic);
  }
  return cubics;
}

/** The segments that bound what a subpath fills: an open one is closed with a line. */
export function filledCubicsOf(subpath: Subpath): Cubic[] {
  const cubics = cubicsOf(subpath);
  const [start, end] = [cubics[0]?.[0], cubics.at(-1)?.[3]];
  if (start && end && !samePoint(start, end)) cubics.push(lineCubic(end, start));
  return cubics;
}

/** The subpath through segments that each start where the one before ends. */
export function cubicsToSubpath(cubics: readonly Cubic[], closed: boolean): Subpath {
  const knots: Knot[] = cubics.map(([start]) => cornerKnot(start.x, start.y));
  const end = cubics.at(-1)?.[3];
  if (end && !closed) knots.push(cornerKnot(end.x, end.y));
  cubics.forEach((cubic, i) => {
    if (isLine(cubic)) return;
    const [from, to] = [knots[i]!, knots[(i + 1) % knots.length]!];
    [from.outX, from.outY, to.inX, to.inY] = [cubic[1].x, cubic[1].y, cubic[2].x, cubic[2].y];
  });
  return { closed, knots };
}
