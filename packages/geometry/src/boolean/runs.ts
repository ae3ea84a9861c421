import { extentAround } from '../bounds.js';
import { isLine, pointAt } from '../cubic.js';
import type { Point } from '../drawing.js';
import { bisect } from '../search.js';
import { distance, distanceToLine, mix, projectOnLine } from '../vector.js';
import type { BoxTree } from './box-tree.js';
import type { Edge } from './noding.js';
import type { Curve } from './rings.js';
import { WELD_RADIUS } from './weld.js';

/** A stretch of a result's outline that follows one curve of the input, in either direction. */
export interface Run {
  /** Absent if no curve is there. The run is then a line. */
  curve: Curve | undefined;
  from: number;
  to: number;
  /** Its vertices on the grid, both ends included. */
  points: Point[];
}

/** How one edge of a result lies on one edge of the input. */
interface Match {
  edge: Edge;
  from: number;
  to: number;
}

const MATCH_RADIUS = 3 * WELD_RADIUS;

function parameterOn({ start, end, from, to }: Edge, point: Point): number {
  const [toStart, toEnd] = [distance(point, start), distance(point, end)];
  if (Math.min(toStart, toEnd) <= 2 * WELD_RADIUS) return toStart < toEnd ? from : to;
  return from + (to - from) * projectOnLine(point, start, end);
}

/**
 * Corrects a parameter that was read off an edge as if the curve kept one speed along it, which a
 * flat curve with uneven handles does not.
 */
function trueParameter({ curve: { cubic }, from, to }: Edge, t: number): number {
  if (t === from || t === to || isLine(cubic)) return t;
  const [start, end] = [pointAt(cubic, from), pointAt(cubic, to)];
  const share = (t - from) / (to - from);
  return bisect(from, to, (u) => projectOnLine(pointAt(cubic, u), start, end) >= share);
}

function matchesOf(start: Point, end: Point, sources: BoxTree<Edge>): Match[] {
  const middle = mix(start, end, 0.5);
  const isOn = (edge: Edge, point: Point): boolean =>
    distanceToLine(point, edge.start, edge.end) <= MATCH_RADIUS;
  return sources
    .search(extentAround(middle, middle, MATCH_RADIUS))
    .filter((edge) => isOn(edge, start) && isOn(edge, end))
    .map((edge) => ({ edge, from: parameterOn(edge, start), to: parameterOn(edge, end) }))
    .sort((a, b) => a.edge.curve.ring.index - b.edge.curve.ring.index);
}

/** The match that carries on along the same curve. */
function onward(match: Match, next: readonly Match[]): Match | undefined {
  return next.find(
    ({ edge, from, to }) =>
      edge.curve === match.edge.curve &&
      (edge.from === match.edge.to || edge.to === match.edge.from || edge === match.edge) &&
      Math.abs(from - match.to) <= (edge.to - edge.from) / 2 &&
      (to - from) * (match.to - match.from) >= 0,
  );
}

/** An edge at which a run must start, if possible one with no choice of curve. */
function firstBreak(matches: readonly Match[][]): number {
  const breaks = (own: Match[], i: number): boolean =>
    !matches.at(i - 1)!.some((match) => onward(match, own));
  const plain = matches.findIndex((own, i) => own.length === 1 && breaks(own, i));
  return plain >= 0 ? plain : Math.max(0, matches.findIndex(breaks));
}

/** Finds the curves that a loop follows. Where several coincide, the one that lasts longest wins. */
export function runsOf(loop: readonly Point[], sources: BoxTree<Edge>): Run[] {
  const count = loop.length;
  const matches = loop.map((point, i) => matchesOf(point, loop[(i + 1) % count]!, sources));
  const first = firstBreak(matches);
  const runs: Run[] = [];
  for (let at = first; at < first + count;) {
    const ring = runs.at(-1)?.curve?.ring;
    let best: Omit<Run, 'points'> = { curve: undefined, from: 0, to: 1 };
    let reached = at + 1;
    for (const match of matches[at % count]!) {
      let [last, end] = [match, at + 1];
      for (; end < first + count; end++) {
        const next = onward(last, matches[end % count]!);
        if (!next) break;
        last = next;
      }
      const { curve } = match.edge;
      if (!best.curve || end > reached || (end === reached && curve.ring === ring)) {
        best = {
          curve,
          from: trueParameter(match.edge, match.from),
          to: trueParameter(last.edge, last.to),
        };
        reached = end;
      }
    }
    const points = Array.from({ length: reached - at + 1 }, (_, i) => loop[(at + i) % count]!);
    runs.push({ ...best, points });
    at = reached;
  }
  return runs;
}
