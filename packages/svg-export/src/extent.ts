import type { Knot, Point, Subpath } from '@knotwork/geometry';

/** Offsets from a line below this share of its length are rounding, not shape. */
const FLATNESS = 1e-6;

/** The longer side of the box around knots and handles: a cheap stand-in for a path's size. */
export function roughSize(subpaths: readonly Subpath[]): number {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { knots } of subpaths) {
    for (const { x, y, inX, inY, outX, outY } of knots) {
      left = Math.min(left, x, inX, outX);
      right = Math.max(right, x, inX, outX);
      top = Math.min(top, y, inY, outY);
      bottom = Math.max(bottom, y, inY, outY);
    }
  }
  return Math.max(0, right - left, bottom - top);
}

/** The anchor of a knot, and those of its handles that shape a segment. */
function controlPoints(knot: Knot, index: number, { knots, closed }: Subpath): Point[] {
  const points: Point[] = [knot];
  if (closed || index > 0) points.push({ x: knot.inX, y: knot.inY });
  if (closed || index < knots.length - 1) points.push({ x: knot.outX, y: knot.outY });
  return points;
}

/** Whether a subpath leaves one straight line, and so can enclose something. */
export function hasBreadth(subpath: Subpath): boolean {
  const { knots } = subpath;
  const origin = knots[0];
  if (!origin) return false;
  let [alongX, alongY] = [0, 0];
  return knots.some((knot, index) =>
    controlPoints(knot, index, subpath).some((point) => {
      const [x, y] = [point.x - origin.x, point.y - origin.y];
      const [reach, longest] = [x * x + y * y, alongX * alongX + alongY * alongY];
      if (Math.abs(x * alongY - y * alongX) > FLATNESS * Math.max(reach, longest)) return true;
      if (reach > longest) [alongX, alongY] = [x, y];
      return false;
    }),
  );
}
