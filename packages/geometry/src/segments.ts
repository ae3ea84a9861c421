import { isLine, isPoint, lineCubic, type Cubic } from './cubic.js';
import type { Knot, Subpath } from './drawing.js';
import { cornerKnot } from './shapes.js';
import { cross, dot, minus, samePoint } from './vector.js';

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

/** Whether every anchor and handle is on one straight line, so that a fill paints nothing. */
export function isCollinear(cubics: readonly Cubic[]): boolean {
  const origin = cubics[0]?.[0];
  if (!origin) return true;
  let axis = { x: 0, y: 0 };
  for (const cubic of cubics) {
    for (const point of cubic) {
      const offset = minus(point, origin);
      const squared = Math.max(dot(axis, axis), dot(offset, offset));
      if (Math.abs(cross(axis, offset)) > 1e-12 * squared) return false;
      if (squared > dot(axis, axis)) axis = offset;
    }
  }
  return true;
}
