import { extentAround } from '../bounds.js';
import type { Point, Subpath } from '../drawing.js';
import { filledCubicsOf } from '../segments.js';
import { distanceToLine } from '../vector.js';
import { BoxTree } from './box-tree.js';
import type { Budget } from './budget.js';
import type { Job } from './job.js';
import { polygonOf } from './rings.js';

/** An edge of the input's polygons, or of the result's, which belongs to no component. */
interface ScanEdge {
  upper: Point;
  lower: Point;
  winding: number;
  component: number | undefined;
}

/** In tolerances: how far from an outline of the input the result may differ from it. */
const ALLOWANCE = 8;

/** Adds the edges of a subpath, and the heights at which its outline turns up or down. */
function collect(subpath: Subpath, component: number | undefined, scan: Scan): void {
  let heading: number | undefined;
  for (const cubic of filledCubicsOf(subpath)) {
    const points = polygonOf(cubic, scan.tolerance, scan.budget);
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1]!, points[i]!];
      const down = Math.sign(to.y - from.y);
      if (down !== heading) scan.heights.push(from.y);
      heading = down;
      const [upper, lower] = down > 0 ? [from, to] : [to, from];
      scan.edges.push({ upper, lower, winding: -down, component });
    }
  }
}

interface Scan {
  edges: ScanEdge[];
  heights: number[];
  tolerance: number;
  budget: Budget;
}

/**
 * The heights to scan at. Each face that the outlines enclose starts and ends at a turn, a knot or
 * a crossing, so a line between each two of those meets every face taller than `spacing`.
 */
function scanlines(heights: readonly number[], spacing: number): number[] {
  const sorted = Float64Array.from(heights).sort();
  const lines: number[] = [];
  for (let i = 1; i < sorted.length; i++) {
    const y = (sorted[i - 1]! + sorted[i]!) / 2;
    if (y - (lines.at(-1) ?? -Infinity) >= spacing || sorted[i]! - sorted[i - 1]! >= spacing)
      lines.push(y);
  }
  return lines;
}

/**
 * Whether `result`, filled even-odd, is the area that the rings of a cluster describe. It takes
 * nothing from the clipper or its polygons: both sides are flattened afresh and compared along
 * scanlines, by counting windings.
 */
export function matchesInput(job: Job, result: readonly Subpath[], tolerance: number): boolean {
  const { rings, membership, budget } = job;
  const allowance = ALLOWANCE * tolerance;
  const scan: Scan = { edges: [], heights: [...job.crossings], tolerance, budget };
  for (const { subpath, component } of rings) collect(subpath, component, scan);
  const input = [...scan.edges];
  for (const subpath of result) {
    collect(subpath, undefined, scan);
    for (const { y } of subpath.knots) scan.heights.push(y);
  }

  let tree: BoxTree<ScanEdge> | undefined;
  const isNearInput = (point: Point): boolean => {
    tree ??= new BoxTree(input, ({ upper, lower }) => extentAround(upper, lower, 0), budget);
    const near = tree.search(extentAround(point, point, allowance));
    return near.some(({ upper, lower }) => distanceToLine(point, upper, lower) <= allowance);
  };

  const waiting = scan.edges.sort((a, b) => b.upper.y - a.upper.y);
  let active: { edge: ScanEdge; x: number }[] = [];
  membership.reset(job.background);
  const outside = membership.inside;
  for (const y of scanlines(scan.heights, allowance)) {
    while (waiting.length > 0 && waiting.at(-1)!.upper.y <= y)
      active.push({ edge: waiting.pop()!, x: 0 });
    active = active.filter(({ edge }) => edge.lower.y > y);
    budget.spend(4 * active.length);
    for (const crossing of active) {
      const { upper, lower } = crossing.edge;
      crossing.x = upper.x + ((lower.x - upper.x) * (y - upper.y)) / (lower.y - upper.y);
    }
    active.sort((a, b) => a.x - b.x);
    let filled = outside;
    for (let i = 0; i < active.length; i++) {
      const { edge, x } = active[i]!;
      if (edge.component === undefined) filled = !filled;
      else membership.wind(edge.component, edge.winding);
      const nextX = active[i + 1]?.x ?? x;
      if (nextX - x <= allowance || filled === membership.inside) continue;
      if (!isNearInput({ x: (x + nextX) / 2, y })) return false;
    }
  }
  return true;
}
