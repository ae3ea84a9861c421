import type * as ClipperModule from 'clipper2-ts';
import type { FillRule, Operation, Point } from '../drawing.js';
import { firstIndex } from '../search.js';
import type { Grid } from './grid.js';
import type { Job } from './job.js';
import type { Ring } from './rings.js';

/** The polygon clipper, which is loaded on demand. */
export type Clipper = typeof ClipperModule;

type Polygons = Point[][];

/** Components in a row with the same operation, which the clipper can apply at once. */
interface Batch {
  operation: Operation;
  operands: Polygons[];
}

const CLIP_TYPES = {
  union: 'Union',
  subtract: 'Difference',
  intersect: 'Intersection',
  exclude: 'Xor',
} as const;

const STEPS_PER_VERTEX = 40;

/** The clipper's sweep visits each edge once for every vertex whose height the edge spans. */
function sweepSteps(polygons: Polygons): number {
  const heights = Float64Array.from(new Set(polygons.flat().map(({ y }) => y))).sort();
  let steps = 0;
  for (const polygon of polygons) {
    const ranks = polygon.map(({ y }) => firstIndex(heights, (height) => height >= y));
    ranks.forEach((rank, i) => (steps += STEPS_PER_VERTEX + Math.abs(rank - ranks.at(i - 1)!) / 2));
  }
  return steps;
}

/** The polygons of each component near the cluster, in order. Frames stand for the background. */
function operandsOf(
  { background }: Job,
  polygons: ReadonlyMap<Ring, Point[]>,
  grid: Grid,
): [number, Polygons][] {
  const operands = new Map<number, Polygons>();
  for (const [component, winding] of background) {
    const frame = winding > 0 ? grid.frame : grid.frame.toReversed();
    operands.set(
      component,
      Array.from({ length: Math.abs(winding) }, () => frame),
    );
  }
  for (const [{ component }, polygon] of polygons) {
    if (!operands.has(component)) operands.set(component, []);
    operands.get(component)!.push(polygon);
  }
  return [...operands].sort(([a], [b]) => a - b);
}

/** Applies the operations to the polygons of a cluster. The area is to the same side of each result. */
export function clipPolygons(
  job: Job,
  polygons: ReadonlyMap<Ring, Point[]>,
  grid: Grid,
  clipper: Clipper,
): Polygons {
  const { membership, budget } = job;
  const run = (
    operation: Operation,
    fillRule: FillRule,
    subject: Polygons,
    clip: Polygons,
  ): Polygons => {
    budget.spend(sweepSteps([...subject, ...clip]));
    const engine = new clipper.Clipper64();
    engine.preserveCollinear = true;
    engine.addSubject(subject);
    engine.addClip(clip);
    const result: Polygons = [];
    const rule = clipper.FillRule[fillRule === 'evenodd' ? 'EvenOdd' : 'NonZero'];
    // A failed run leaves the result empty, which the check of the result notices.
    engine.execute(clipper.ClipType[CLIP_TYPES[operation]], rule, result);
    return result;
  };

  let batches: Batch[] = [];
  const operands = operandsOf(job, polygons, grid);
  operands.forEach(([component, operand], i) => {
    const { operation, fillRule } = membership.area[component]!;
    const simple = run('union', fillRule, operand, []);
    const batch = batches.at(-1);
    if (batch?.operation === operation && operation !== 'intersect') batch.operands.push(simple);
    else batches.push({ operation, operands: [simple] });
    const next = operands[i + 1]?.[0] ?? membership.area.length;
    if (membership.intersectsBetween(component, next)) batches = [];
  });

  let result: Polygons = [];
  for (const { operation, operands: parts } of batches) {
    const unchanged =
      result.length === 0 &&
      parts.length === 1 &&
      (operation === 'union' || operation === 'exclude');
    result = unchanged
      ? parts[0]!
      : run(operation, operation === 'exclude' ? 'evenodd' : 'nonzero', result, parts.flat());
  }
  return result.filter((polygon) => !polygon.every((point) => grid.isOnFrame(point)));
}
