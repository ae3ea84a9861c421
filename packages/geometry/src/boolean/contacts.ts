import { emptyExtent, extentsMeet, includePoint, padExtent, type Extent } from '../bounds.js';
import type { Cubic } from '../cubic.js';
import type { Point } from '../drawing.js';
import { cross, distanceToLine, dot, lengthOf, minus, mix, samePoint, unit } from '../vector.js';
import { BoxTree } from './box-tree.js';
import type { Budget } from './budget.js';
import { flatnessOf, polygonOf, type Curve, type Ring } from './rings.js';

/** Rings that touch one another, directly or through others. */
export interface Cluster {
  rings: Ring[];
  /** False only for a lone ring that never meets itself. */
  touching: boolean;
  /** The y of each crossing. */
  crossings: number[];
}

/** A place where the polygons of two rings, or of one, cross. */
export interface Crossing extends Point {
  rings: [Ring, Ring];
}

/** Consecutive edges of the polygon of a curve. Edge `i` runs from point `i` to the next. */
interface Span {
  curve: Curve;
  points: readonly Point[];
  start: number;
  end: number;
  extent: Extent;
  halves: [Span, Span] | undefined;
}

/** What cutting at a crossing costs. It is charged early, so that a tangle is refused early. */
const STEPS_PER_CROSSING = 1000;

/** A ring that only comes near itself still winds once, so it must all but meet itself to count. */
const OWN_REACH = 1e-5;

function spanOf(curve: Curve, points: readonly Point[], start: number, end: number): Span {
  const extent = emptyExtent();
  for (let i = start; i <= end; i++) includePoint(extent, points[i]!);
  return { curve, points, start, end, extent, halves: undefined };
}

function halvesOf(span: Span): [Span, Span] {
  const { curve, points, start, end } = span;
  const middle = (start + end) >>> 1;
  return (span.halves ??= [
    spanOf(curve, points, start, middle),
    spanOf(curve, points, middle, end),
  ]);
}

/** Whether the edge `second` starts where the edge `first` ends, along their ring. */
function follows(first: Span, second: Span): boolean {
  if (first.curve === second.curve && first.end === second.start) return true;
  const { ring, index } = first.curve;
  const next = ring.curves[(index + 1) % ring.curves.length];
  return second.curve === next && second.start === 0 && first.end === first.points.length - 1;
}

/** A curve that always advances along its chord cannot meet itself. */
function advances([a, b, c, d]: Cubic): boolean {
  const chord = minus(d, a);
  const steps = [minus(b, a), minus(c, b), minus(d, c)];
  return !samePoint(a, d) && steps.every((step) => dot(step, chord) >= 0);
}

function areCopies(a: Cubic, b: Cubic): boolean {
  return (
    a.every((point, i) => samePoint(point, b[i]!)) ||
    a.every((point, i) => samePoint(point, b[3 - i]!))
  );
}

/** Whether two curves are neighbours that lie on opposite sides of a line through their knot. */
function partAtKnot(first: Curve, second: Curve): boolean {
  const count = first.ring.curves.length;
  if (first.ring !== second.ring || count < 3) return false;
  const [before, after] = second.index === first.index + 1 ? [first, second] : [second, first];
  if ((before.index + 1) % count !== after.index) return false;
  const knot = after.cubic[0];
  const onward = minus(unit(minus(after.cubic[3], knot)), unit(minus(before.cubic[0], knot)));
  const side = (point: Point): number => dot(minus(point, knot), onward);
  return (
    lengthOf(onward) > 0.1 &&
    before.cubic.every((point) => side(point) <= 0) &&
    after.cubic.every((point) => side(point) >= 0)
  );
}

/** Records which rings come within the tolerance of which, in a disjoint-set forest. */
class Contacts {
  readonly touching = new Set<Ring>();
  readonly crossings: Crossing[] = [];
  readonly #parents: number[];

  constructor(
    rings: readonly Ring[],
    private readonly tolerance: number,
    private readonly budget: Budget,
  ) {
    this.#parents = rings.map(({ index }) => index);
  }

  rootOf({ index }: Ring): number {
    const parents = this.#parents;
    let at = index;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]!]!;
    return at;
  }

  compareWithItself(span: Span): void {
    if (span.end - span.start < 3) return;
    const [first, second] = halvesOf(span);
    this.compareWithItself(first);
    this.compareWithItself(second);
    this.compare(first, second);
  }

  compare(a: Span, b: Span): void {
    const reach = flatnessOf(a.curve, this.tolerance) + flatnessOf(b.curve, this.tolerance);
    this.#compare(a, b, a.curve.ring === b.curve.ring ? reach * OWN_REACH : reach);
  }

  #compare(a: Span, b: Span, reach: number): void {
    this.budget.spend(2);
    if (!extentsMeet(a.extent, b.extent, reach)) return;
    if (a.end - a.start < b.end - b.start) this.#compare(b, a, reach);
    else if (a.end - a.start > 1) for (const half of halvesOf(a)) this.#compare(half, b, reach);
    else if (!follows(a, b) && !follows(b, a)) this.#compareEdges(a, b, reach);
  }

  #compareEdges(a: Span, b: Span, reach: number): void {
    this.budget.spend(8);
    const p = a.points[a.start]!;
    const q = a.points[a.end]!;
    const r = b.points[b.start]!;
    const s = b.points[b.end]!;
    const turn = cross(minus(q, p), minus(s, r));
    const onA = cross(minus(r, p), minus(s, r)) / turn;
    const onB = cross(minus(r, p), minus(q, p)) / turn;
    if (onA > 0 && onA < 1 && onB > 0 && onB < 1) {
      this.budget.spend(STEPS_PER_CROSSING);
      const { x, y } = mix(p, q, onA);
      this.crossings.push({ x, y, rings: [a.curve.ring, b.curve.ring] });
    } else {
      const fromA = Math.min(distanceToLine(p, r, s), distanceToLine(q, r, s));
      if (Math.min(fromA, distanceToLine(r, p, q), distanceToLine(s, p, q)) > reach) return;
    }
    this.join(a.curve.ring, b.curve.ring);
  }

  join(a: Ring, b: Ring): void {
    this.touching.add(a).add(b);
    this.#parents[this.rootOf(a)] = this.rootOf(b);
  }
}

/**
 * Groups rings by whether their outlines touch or cross. One inside another does not count. It gives
 * up, with `undefined`, as soon as `giveUp` says so of the crossings found so far.
 */
export function clustersOf(
  rings: readonly Ring[],
  tolerance: number,
  budget: Budget,
  giveUp: (crossings: readonly Crossing[]) => boolean,
): Cluster[] | undefined {
  const contacts = new Contacts(rings, tolerance, budget);
  const spans = new Map<Curve, Span>();
  const wholeSpan = (curve: Curve): Span => {
    let span = spans.get(curve);
    if (!span) {
      const points = polygonOf(curve.cubic, flatnessOf(curve, tolerance), budget);
      spans.set(curve, (span = spanOf(curve, points, 0, points.length - 1)));
    }
    return span;
  };
  const curves = new BoxTree(
    rings.flatMap((ring) => ring.curves),
    ({ extent }) => extent,
    budget,
  );
  for (const ring of rings) {
    for (const curve of ring.curves) {
      if (!advances(curve.cubic)) contacts.compareWithItself(wholeSpan(curve));
      for (const other of curves.search(padExtent(curve.extent, 2 * tolerance))) {
        const order = other.ring.index - ring.index || other.index - curve.index;
        if (order <= 0 || partAtKnot(curve, other)) continue;
        if (areCopies(curve.cubic, other.cubic)) contacts.join(ring, other.ring);
        else contacts.compare(wholeSpan(curve), wholeSpan(other));
      }
      spans.delete(curve);
      if (giveUp(contacts.crossings)) {
        budget.spend(-STEPS_PER_CROSSING * contacts.crossings.length);
        return undefined;
      }
    }
  }

  const clusters = new Map<number, Cluster>();
  for (const ring of rings) {
    const cluster = clusters.get(contacts.rootOf(ring));
    const touching = contacts.touching.has(ring);
    if (cluster) cluster.rings.push(ring);
    else clusters.set(contacts.rootOf(ring), { rings: [ring], touching, crossings: [] });
  }
  for (const {
    rings: [ring],
    y,
  } of contacts.crossings)
    clusters.get(contacts.rootOf(ring))!.crossings.push(y);
  return [...clusters.values()];
}
