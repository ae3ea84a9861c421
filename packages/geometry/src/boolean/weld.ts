import { extentAround } from '../bounds.js';
import type { Point } from '../drawing.js';
import { angleBetween, distanceToLine, minus, projectOnLine } from '../vector.js';
import { BoxTree } from './box-tree.js';
import type { Budget } from './budget.js';
import { mergePoints } from './noding.js';

/** The grid steps by which the clipper's rounding can move a vertex off its edge. */
export const WELD_RADIUS = 3;

/** For each vertex, the vertices that an edge leads to from it. */
type Links = Map<Point, Point[]>;

/** Adds an edge, unless it cancels one that runs the other way. */
function link(links: Links, from: Point, to: Point): void {
  const back = links.get(to)?.indexOf(from) ?? -1;
  if (back >= 0) links.get(to)!.splice(back, 1);
  else if (links.has(from)) links.get(from)!.push(to);
  else links.set(from, [to]);
}

/** Removes and returns the exit that turns most toward the area, which keeps touching shapes apart. */
function takeExit(exits: Point[], previous: Point | undefined, vertex: Point): Point | undefined {
  if (exits.length < 2 || !previous) return exits.pop();
  const turns = exits.map((exit) => angleBetween(minus(vertex, previous), minus(exit, vertex)));
  const sharpest = turns.reduce((best, turn, i) => (turn > turns[best]! ? i : best), 0);
  return exits.splice(sharpest, 1)[0];
}

/** Follows the edges, and cuts off a loop whenever the walk returns to a vertex. */
function traceLoops(links: Links): Point[][] {
  const loops: Point[][] = [];
  for (const start of links.keys()) {
    if (links.get(start)!.length === 0) continue;
    const walk = [start];
    const positions = new Map([[start, 0]]);
    for (;;) {
      const vertex = walk.at(-1)!;
      const next = takeExit(links.get(vertex) ?? [], walk.at(-2), vertex);
      if (!next) break;
      const position = positions.get(next);
      if (position === undefined) positions.set(next, walk.push(next) - 1);
      else {
        const loop = walk.splice(position + 1);
        for (const point of loop) positions.delete(point);
        loops.push([next, ...loop]);
      }
    }
  }
  return loops;
}

/**
 * Rebuilds the clipper's polygons as simple loops, without the cracks, spikes and bridges that its
 * rounding leaves. An edge that passes through one of `knots` gets a vertex there.
 */
export function weldPolygons(
  polygons: readonly Point[][],
  knots: readonly Point[],
  budget: Budget,
): Point[][] {
  const merged = mergePoints([...knots, ...polygons.flat()], WELD_RADIUS, budget);
  const vertices = new BoxTree(
    [...new Set(merged.values())],
    (point) => extentAround(point, point, WELD_RADIUS),
    budget,
  );
  const links: Links = new Map();
  for (const polygon of polygons) {
    polygon.forEach((point, i) => {
      const [from, to] = [merged.get(polygon.at(i - 1)!)!, merged.get(point)!];
      if (from === to) return;
      const between = vertices
        .search(extentAround(from, to, 0))
        .filter(
          (vertex) =>
            vertex !== from && vertex !== to && distanceToLine(vertex, from, to) <= WELD_RADIUS,
        )
        .sort((a, b) => projectOnLine(a, from, to) - projectOnLine(b, from, to));
      [...between, to].forEach((vertex, step) => link(links, between[step - 1] ?? from, vertex));
    });
  }
  return traceLoops(links);
}
