import type * as ClipperModule from 'clipper2-ts';
import type { FillRule, Point } from '../drawing.js';
import { firstIndex } from '../search.js';
import { cross, dot, minus } from '../vector.js';
import type { Budget } from './budget.js';
import type { Grid } from './grid.js';
import type { Job } from './job.js';
import type { Ring } from './rings.js';

/** The polygon clipper, which is loaded on demand. */
export type Clipper = typeof ClipperModule;

type Polygons = Point[][];

/** Components in a row with the same operation, which the clipper can apply at once. */
interface Batch {
  operation: keyof typeof CLIP_TYPES;
  operands: Polygons[];
}

/** One run of the clipper. */
type Combine = (
  operation: Batch['operation'],
  subject: Polygons,
  clip: Polygons,
  fillRule?: FillRule,
) => Polygons;

const CLIP_TYPES = { union: 'Union', subtract: 'Difference', exclude: 'Xor' } as const;

/** Up to this many batches are applied one by one. */
const FEW_BATCHES = 12;

const STEPS_PER_VERTEX = 40;

/** The clipper's sweep visits each edge once for every vertex whose height the edge spans. */
function sweepSteps(polygons: Polygons): number {
  const distinct = new Set<number>();
  for (const polygon of polygons) for (const { y } of polygon) distinct.add(y);
  const heights = Float64Array.from(distinct).sort();
  let steps = 0;
  for (const polygon of polygons) {
    const ranks = polygon.map(({ y }) => firstIndex(heights, (height) => height >= y));
    ranks.forEach((rank, i) => (steps += STEPS_PER_VERTEX + Math.abs(rank - ranks.at(i - 1)!) / 3));
  }
  return steps;
}

/**
 * A polygon without repeated points and without edges that double straight back. They enclose
 * nothing, and a level one can make the clipper fail when it is told to keep collinear vertices.
 */
function withoutSpikes(polygon: readonly Point[]): Point[] {
  const isTip = (before: Point, point: Point, after: Point): boolean => {
    const [arriving, leaving] = [minus(point, before), minus(after, point)];
    return cross(arriving, leaving) === 0 && dot(arriving, leaving) <= 0;
  };
  const kept: Point[] = [];
  for (const point of polygon) {
    while (kept.length > 1 && isTip(kept.at(-2)!, kept.at(-1)!, point)) kept.pop();
    kept.push(point);
  }
  let start = 0;
  while (kept.length - start > 2) {
    if (isTip(kept.at(-2)!, kept.at(-1)!, kept[start]!)) kept.pop();
    else if (isTip(kept.at(-1)!, kept[start]!, kept[start + 1]!)) start++;
    else break;
  }
  return kept.slice(start);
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
    operands.get(component)!.push(withoutSpikes(polygon));
  }
  return [...operands].sort(([a], [b]) => a - b);
}

function combiner(clipper: Clipper, budget: Budget): Combine {
  return (operation, subject, clip, fillRule = operation === 'exclude' ? 'evenodd' : 'nonzero') => {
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
}

/**
 * Applies batches to nothing. One by one that is quadratic, so a long list is halved: the later
 * half replaces the earlier wherever it unites or subtracts, and elsewhere can only flip it.
 */
function applyBatches(batches: readonly Batch[], combine: Combine): Polygons {
  if (batches.length <= FEW_BATCHES) {
    return batches.reduce<Polygons>((result, { operation, operands }) => {
      if (result.length === 0 && operation === 'subtract') return result;
      if (result.length === 0 && operands.length === 1) return operands[0]!;
      return combine(operation, result, operands.flat());
    }, []);
  }
  const earlier = batches.slice(0, batches.length >> 1);
  const later = batches.slice(earlier.length);
  const replaced = later.flatMap(({ operation, operands }) =>
    operation === 'exclude' ? [] : operands.flat(),
  );
  const kept = combine('subtract', applyBatches(earlier, combine), replaced);
  return combine('exclude', kept, applyBatches(later, combine));
}

/** Applies the operations to the polygons of a cluster. The area is to the same side of each result. */
export function clipPolygons(
  job: Job,
  polygons: ReadonlyMap<Ring, Point[]>,
  grid: Grid,
  clipper: Clipper,
): Polygons {
  const { membership } = job;
  const combine = combiner(clipper, job.budget);
  let batches: Batch[] = [];
  const operands = operandsOf(job, polygons, grid);
  operands.forEach(([component, rings], i) => {
    const { operation: stated, fillRule } = membership.area[component]!;
    const filled = combine('union', rings, [], fillRule);
    // To intersect is to subtract everything else.
    const operation = stated === 'intersect' ? 'subtract' : stated;
    const operand = stated === 'intersect' ? combine('subtract', [grid.frame], filled) : filled;
    const batch = batches.at(-1);
    if (batch?.operation === operation) batch.operands.push(operand);
    else batches.push({ operation, operands: [operand] });
    const next = operands[i + 1]?.[0] ?? membership.area.length;
    if (membership.intersectsBetween(component, next)) batches = [];
  });
  return applyBatches(batches, combine).filter(
    (polygon) => !polygon.every((point) => grid.isOnFrame(point)),
  );
}
