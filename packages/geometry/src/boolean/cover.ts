import { extentAround, padExtent, sizeOf, uniteExtents, type Extent } from '../bounds.js';
import type { FillRule, Point, Subpath } from '../drawing.js';
import { areaOf } from '../shapes.js';
import { cross, minus } from '../vector.js';
import { BoxTree } from './box-tree.js';
import type { Budget } from './budget.js';
import { polygonOf, ringsOf } from './rings.js';

type Line = [from: Point, to: Point];

/** As shares of the size of a cover. The margin exceeds its flatness and the error of its cut. */
const FLATNESS = 1e-4;
const MARGIN = 3e-4;

/** Whether a line, whose own box meets a box, passes through it. */
function entersBox([from, to]: Line, { left, top, right, bottom }: Extent): boolean {
  const side = (x: number, y: number): number =>
    Math.sign(cross(minus(to, from), minus({ x, y }, from)));
  return (
    Math.abs(side(left, top) + side(right, top) + side(left, bottom) + side(right, bottom)) < 4
  );
}

/** A test of whether a box lies well inside a filled path. */
export function coverOf(
  outline: Subpath[],
  fillRule: FillRule,
  budget: Budget,
): (box: Extent) => boolean {
  const rings = ringsOf(areaOf(outline, fillRule));
  if (rings.length === 0) return () => false;
  const size = sizeOf(uniteExtents(rings.map(({ extent }) => extent)));
  const lines = rings
    .flatMap(({ curves }) => curves)
    .flatMap(({ cubic }) => {
      const points = polygonOf(cubic, FLATNESS * size, budget);
      return points.slice(1).map((point, i): Line => [points[i]!, point]);
    });
  const tree = new BoxTree(lines, ([from, to]) => extentAround(from, to, 0), budget);
  return (extent) => {
    const box = padExtent(extent, MARGIN * size);
    if (tree.search(box).some((line) => entersBox(line, box))) return false;
    const corner = { x: box.right, y: box.top };
    const winding = tree
      .search(extentAround(corner, { x: Infinity, y: corner.y }, 0))
      .reduce((sum, [from, to]) => {
        const direction = Number(to.y > corner.y) - Number(from.y > corner.y);
        return direction * cross(minus(to, from), minus(corner, from)) > 0 ? sum + direction : sum;
      }, 0);
    return (fillRule === 'evenodd' ? winding % 2 : winding) !== 0;
  };
}
