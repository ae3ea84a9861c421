import { extentAround, extentOfPoints, sizeOf } from '../bounds.js';
import { isFlat, isLine, nearestParameter, partOf, placeAt, type Cubic } from '../cubic.js';
import type { Point } from '../drawing.js';
import { distance, mix, projectOnLine } from '../vector.js';
import { BoxTree } from './box-tree.js';
import type { Budget } from './budget.js';
import { flatnessOf, polygonOf, type Curve, type Ring } from './rings.js';

/** A straight edge that stands for part of a curve, between two parameters of `placeAt`. */
export interface Edge {
  start: Point;
  end: Point;
  curve: Curve;
  from: number;
  to: number;
}

/** A place on a curve, and the knot that is there. Knots that coincide are one object. */
interface Stop {
  t: number;
  knot: Point;
}

/** Maps each point to the first one that is within `radius` of it and maps to itself. */
export function mergePoints(
  points: readonly Point[],
  radius: number,
  budget: Budget,
): Map<Point, Point> {
  const tree = new BoxTree(points, (point) => extentAround(point, point, 0), budget);
  const merged = new Map<Point, Point>();
  for (const point of points) {
    if (merged.has(point)) continue;
    for (const other of tree.search(extentAround(point, point, radius))) {
      if (!merged.has(other)) merged.set(other, point);
    }
  }
  return merged;
}

/** The parameter at which a curve, with this polygon, passes within `reach` of a point. */
function locate(
  cubic: Cubic,
  polygon: readonly Point[],
  point: Point,
  reach: number,
): number | undefined {
  let [least, guess] = [Infinity, 0];
  for (let i = 1; i < polygon.length; i++) {
    const share = projectOnLine(point, polygon[i - 1]!, polygon[i]!);
    const gap = distance(point, mix(polygon[i - 1]!, polygon[i]!, share));
    if (gap < least) [least, guess] = [gap, (i - 1 + share) / (polygon.length - 1)];
  }
  const t = isLine(cubic) ? guess : nearestParameter(cubic, point, guess, 12);
  return distance(placeAt(cubic, t), point) <= reach ? t : undefined;
}

/** Turns curves into edges in such a way that curves which coincide get the very same edges. */
class Noder {
  readonly #knots: BoxTree<Point>;
  readonly #merged: Map<Point, Point>;
  /** The polygons made so far, by the knots that they start and end at. */
  readonly #polygons = new Map<Point, Map<Point, Point[]>>();
  #vertices = 0;

  constructor(
    curves: readonly Curve[],
    private readonly tolerance: number,
    private readonly budget: Budget,
  ) {
    this.#merged = mergePoints(
      curves.map(({ cubic }) => cubic[0]),
      tolerance,
      budget,
    );
    const knots = [...new Set(this.#merged.values())];
    this.#knots = new BoxTree(knots, (knot) => extentAround(knot, knot, tolerance), budget);
  }

  edgesOf(curve: Curve): Edge[] {
    const stops = this.#stopsOf(curve);
    return stops.slice(1).flatMap((stop, i) => this.#edgesBetween(curve, stops[i]!, stop));
  }

  /** The ends of a curve, and every other knot that lies on it. */
  #stopsOf(curve: Curve): Stop[] {
    const { cubic, ring, index } = curve;
    const first = this.#merged.get(cubic[0])!;
    const last = this.#merged.get(ring.curves[(index + 1) % ring.curves.length]!.cubic[0])!;
    const near = this.#knots.search(curve.extent).filter((knot) => knot !== first && knot !== last);
    const polygon =
      near.length > 0 ? polygonOf(cubic, flatnessOf(curve, 16 * this.tolerance), this.budget) : [];
    this.budget.spend(near.length * polygon.length);
    const stops = near.flatMap((knot) => {
      const t = locate(cubic, polygon, knot, this.tolerance);
      return t !== undefined && t > 0 && t < 1 ? [{ t, knot }] : [];
    });
    return [{ t: 0, knot: first }, ...stops.sort((a, b) => a.t - b.t), { t: 1, knot: last }];
  }

  #edgesBetween(curve: Curve, first: Stop, last: Stop): Edge[] {
    const part = partOf(curve.cubic, first.t, last.t);
    if (first.knot === last.knot && sizeOf(extentOfPoints(part)) <= 2 * this.tolerance) return [];
    const own = polygonOf(part, flatnessOf(curve, this.tolerance), this.budget);
    this.budget.checkVertices((this.#vertices += own.length - 1));
    const shared = this.#sharedPolygon(part, own, first.knot, last.knot);
    const points = shared?.points ?? [first.knot, ...own.slice(1, -1), last.knot];
    if (!shared) {
      const byEnd = this.#polygons.get(first.knot) ?? new Map<Point, Point[]>();
      this.#polygons.set(first.knot, byEnd.set(last.knot, points));
    }
    const parameter = (i: number): number => {
      if (i === points.length - 1) return last.t;
      const share = i > 0 && shared ? shared.shares[i]! : i / (points.length - 1);
      return first.t + (last.t - first.t) * share;
    };
    return points.slice(1).map((end, i) => ({
      start: points[i]!,
      end,
      curve,
      from: parameter(i),
      to: parameter(i + 1),
    }));
  }

  /** An earlier polygon between the same knots that follows this part, and where its points fall. */
  #sharedPolygon(
    part: Cubic,
    own: Point[],
    first: Point,
    last: Point,
  ): { points: Point[]; shares: number[] } | undefined {
    const reach = 2 * this.tolerance;
    const forward = this.#polygons.get(first)?.get(last);
    const backward = this.#polygons.get(last)?.get(first)?.toReversed();
    for (const points of [forward, backward]) {
      if (!points || (points.length === 2 && !isFlat(part, reach))) continue;
      const isTwin = (point: Point, i: number): boolean => distance(point, own[i]!) <= reach;
      if (points.length === own.length && points.every(isTwin)) {
        return { points, shares: points.map((_, i) => i / (points.length - 1)) };
      }
      const shares: number[] = [];
      for (const point of points) {
        this.budget.spend(own.length);
        const share = locate(part, own, point, reach);
        if (share === undefined || share < (shares.at(-1) ?? 0)) break;
        shares.push(share);
      }
      if (shares.length === points.length) return { points, shares };
    }
    return undefined;
  }
}

/**
 * The polygon of each ring. Knots within the tolerance of one another or of a curve become shared
 * vertices, so that outlines which run together cancel exactly and leave no slivers.
 */
export function nodeRings(
  rings: readonly Ring[],
  tolerance: number,
  budget: Budget,
): Map<Ring, Edge[]> {
  const noder = new Noder(
    rings.flatMap(({ curves }) => curves),
    tolerance,
    budget,
  );
  return new Map(rings.map((ring) => [ring, ring.curves.flatMap((curve) => noder.edgesOf(curve))]));
}
