import { KnotworkError } from '@knotwork/core';
import { extentAround, extentOfPoints, sizeOf, uniteExtents } from '../bounds.js';
import type { Point } from '../drawing.js';
import { cross, distance, minus } from '../vector.js';
import { BoxTree } from './box-tree.js';
import { clipPolygons, type Clipper } from './clip-polygons.js';
import { Grid, STEPS_PER_TOLERANCE } from './grid.js';
import type { Job, Outline } from './job.js';
import { nodeRings, type Edge } from './noding.js';
import { restoreCurves } from './restore-curves.js';
import type { Ring } from './rings.js';
import { runsOf, type Run } from './runs.js';
import { isWhole, tidyRuns } from './tidy-runs.js';
import { matchesInput } from './verify.js';
import { weldPolygons } from './weld.js';

/** Ways to put a cluster on the grid, tried in turn. Each rounds differently. */
const ATTEMPTS = [
  { angle: 0, fineness: 1 },
  { angle: 0.37, fineness: 1 },
  { angle: 1.13, fineness: 4 },
  { angle: 2.41, fineness: 16 },
];

/** In tolerances: a loop that an operation makes is dropped if thinner, or smaller, than this. */
const SLIVER_WIDTH = 2;
const SPECK_SIZE = 12;

function isSliver(loop: readonly Point[]): boolean {
  let [doubleArea, perimeter] = [0, 0];
  loop.forEach((point, i) => {
    const previous = loop.at(i - 1)!;
    doubleArea += cross(minus(previous, loop[0]!), minus(point, loop[0]!));
    perimeter += distance(previous, point);
  });
  return (
    Math.abs(doubleArea) / perimeter < SLIVER_WIDTH * STEPS_PER_TOLERANCE ||
    sizeOf(extentOfPoints(loop)) < SPECK_SIZE * STEPS_PER_TOLERANCE
  );
}

/** The ring that the runs go all the way around, if they do nothing else. */
function intactRing(
  runs: readonly Run[],
  curveCounts: ReadonlyMap<Ring, number>,
): Ring | undefined {
  const ring = runs[0]?.curve?.ring;
  if (!ring || runs.length !== curveCounts.get(ring)) return undefined;
  return runs.every((run) => run.curve?.ring === ring && isWhole(run)) ? ring : undefined;
}

/** Flattens the rings, combines the polygons, and puts the curves back. */
function cutOnGrid(job: Job, clipper: Clipper, tolerance: number, angle: number): Outline[] {
  const { rings, budget } = job;
  const grid = new Grid(uniteExtents(rings.map(({ extent }) => extent)), tolerance, angle);
  const polygons = new Map<Ring, Point[]>();
  const curveCounts = new Map<Ring, number>();
  const edges = [...nodeRings(rings, tolerance, budget)].flatMap(([ring, exact]) => {
    const points = exact.map(({ start }) => grid.snap(start));
    polygons.set(ring, points);
    curveCounts.set(ring, new Set(exact.map(({ curve }) => curve)).size);
    return exact.map(({ curve, from, to }, i): Edge => ({
      start: points[i]!,
      end: points[(i + 1) % points.length]!,
      curve,
      from,
      to,
    }));
  });
  const knots = edges.filter(({ from }) => from === 0).map(({ start }) => start);
  const loops = weldPolygons(clipPolygons(job, polygons, grid, clipper), knots, budget);
  const sources = new BoxTree(edges, ({ start, end }) => extentAround(start, end, 0), budget);

  return loops.flatMap((loop) => {
    const runs = tidyRuns(runsOf(loop, sources), grid);
    const ring = intactRing(runs, curveCounts);
    if (ring) return [{ subpath: ring.subpath, order: ring.index }];
    if (runs.length === 0 || isSliver(loop)) return [];
    const order = runs.reduce(
      (least, { curve }) => Math.min(least, curve?.ring.index ?? least),
      rings.at(-1)!.index,
    );
    return [{ subpath: restoreCurves(runs, grid, tolerance), order }];
  });
}

/** The part of an area's border that runs along the rings of one cluster. It is always checked. */
export function cutCluster(job: Job, tolerance: number, clipper: Clipper): Outline[] {
  let cause: unknown;
  for (const { angle, fineness } of ATTEMPTS) {
    try {
      const outlines = cutOnGrid(job, clipper, tolerance / fineness, angle);
      if (
        matchesInput(
          job,
          outlines.map(({ subpath }) => subpath),
          tolerance,
        )
      )
        return outlines;
    } catch (error) {
      if (error instanceof KnotworkError) throw error;
      cause = error;
    }
  }
  const { x, y } = job.rings[0]!.curves[0]!.cubic[0];
  const place = [x, y].map((value) => Number(value.toPrecision(6))).join(', ');
  throw new KnotworkError(
    'geometry-failed',
    `The outlines that meet the one at (${place}) could not be combined correctly`,
    {
      hint: 'Use the stored lines as they are, or merge the shapes in an editor first.',
      cause,
    },
  );
}
