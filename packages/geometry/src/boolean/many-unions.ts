import { emptyExtent, sizeOf, uniteExtents, type Extent } from '../bounds.js';
import type { Area, Component, Subpath } from '../drawing.js';
import { areaOf } from '../shapes.js';
import { distance } from '../vector.js';
import type { Budget } from './budget.js';
import type { Crossing } from './contacts.js';
import { coverOf } from './cover.js';
import type { Ring } from './rings.js';
import type { Surroundings } from './winding.js';

/** Works out the even-odd outline of some of the components. */
type Unite = (part: Area) => Promise<Subpath[]>;

interface Measured {
  component: Component;
  extent: Extent;
  curves: number;
}

/** Fewer curves than this are combined in less time than it takes to sort them out. */
const MANY_CURVES = 500;

/** Round by round, the share of the curves that the largest components may have between them. */
const COVER_SHARES = [1 / 64, 1 / 16, 1 / 4];

/** Where the largest component is below this share of the whole, as on a sheet of icons, little is covered. */
const LEAST_COVER = 1 / 16;

/** Fewer crossings than this are cut at once: in a whole area, and in a part of a known pile. */
const MANY_CROSSINGS = 40_000;
const MANY_IN_PILE = 1000;

/** In a pile, at least this share of a sample of the crossings lies under further components. */
const BURIED_SHARE = 0.85;
const SAMPLE_SIZE = 64;

/** The number of components that unite before any does something else. */
function leadingUnions(area: Area): number {
  const other = area.findIndex(({ operation }) => operation !== 'union');
  return other < 0 ? area.length : other;
}

/** Measures the first components of an area by the rings of that area. */
function measure(components: Area, rings: readonly Ring[]): Measured[] {
  const measured = components.map((component) => ({ component, extent: emptyExtent(), curves: 0 }));
  for (const { component, extent, curves } of rings) {
    const each = measured[component];
    if (!each) break;
    each.extent = uniteExtents([each.extent, extent]);
    each.curves += curves.length;
  }
  return measured;
}

function withoutCopies(measured: readonly Measured[]): Measured[] {
  const latest = new Map<string, Component>();
  return measured.filter(({ component, extent }) => {
    const key = Object.values(extent).join();
    const twin = latest.get(key);
    latest.set(key, component);
    return !twin || JSON.stringify(twin) !== JSON.stringify(component);
  });
}

/**
 * The area without copies, and without the components that lie wholly under its largest ones. Most of an illustration
 * is detail painted over a few large shapes, and adds nothing to its outline.
 */
export async function withoutCovered(
  area: Area,
  rings: readonly Ring[],
  unite: Unite,
  budget: Budget,
): Promise<Area> {
  const count = leadingUnions(area);
  if (count < 2) return area;
  let left = withoutCopies(measure(area.slice(0, count), rings))
    .filter(({ curves }) => curves > 0)
    .sort((a, b) => sizeOf(b.extent) - sizeOf(a.extent));
  const size = sizeOf(uniteExtents(left.map(({ extent }) => extent)));
  const canCover = left.length > 0 && sizeOf(left[0]!.extent) >= LEAST_COVER * size;
  for (const share of canCover ? COVER_SHARES : []) {
    const total = left.reduce((sum, { curves }) => sum + curves, 0);
    if (total < MANY_CURVES) break;
    let room = share * total;
    const largest = new Set(
      left.filter(({ curves }) => curves <= share * total && (room -= curves) >= 0),
    );
    const covers = coverOf(
      await unite([...largest].map(({ component }) => component)),
      'evenodd',
      budget,
    );
    left = left.filter((each) => largest.has(each) || !covers(each.extent));
  }
  const kept = new Set(left.map(({ component }) => component));
  return area.filter((component, i) => i >= count || kept.delete(component));
}

/** Shapes that share a knot cross there by rounding alone, and no union buries that. */
function isAtKnot(crossing: Crossing): boolean {
  const [{ curves, extent }] = crossing.rings;
  return curves.some(({ cubic }) => distance(cubic[0], crossing) <= 1e-9 * sizeOf(extent));
}

/**
 * A test of whether the crossings found so far show a pile of unions. A mesh has many crossings
 * too, but they are knots of its outline, so that halving it would only repeat the work.
 */
export function pileTest(
  area: Area,
  inPile: boolean,
  surroundings: Surroundings,
): (crossings: readonly Crossing[]) => boolean {
  const count = leadingUnions(area);
  const isBuried = (crossing: Crossing): boolean =>
    !isAtKnot(crossing) &&
    [...surroundings.windingsAt(crossing, crossing.rings)].some(
      ([component, winding]) =>
        component < count &&
        winding !== 0 &&
        crossing.rings.every((ring) => ring.component !== component),
    );
  let nextLook = count <= 2 ? Infinity : inPile ? MANY_IN_PILE : MANY_CROSSINGS;
  return (crossings) => {
    if (crossings.length < nextLook) return false;
    nextLook = 2 * crossings.length;
    const sample = Array.from(
      { length: SAMPLE_SIZE },
      (_, i) => crossings[Math.floor((i * crossings.length) / SAMPLE_SIZE)]!,
    );
    return sample.filter(isBuried).length >= BURIED_SHARE * SAMPLE_SIZE;
  };
}

/**
 * The area with its leading unions made into two. Outlines that pile up cross in proportion to the
 * square of their number, and uniting each half first buries most of those crossings unseen.
 */
export async function withHalvesUnited(
  area: Area,
  rings: readonly Ring[],
  unite: Unite,
): Promise<Area> {
  const count = leadingUnions(area);
  const measured = measure(area.slice(0, count), rings).filter(({ curves }) => curves > 0);
  const { left, top, right, bottom } = uniteExtents(measured.map(({ extent }) => extent));
  const place = ({ extent }: Measured): number =>
    right - left > bottom - top ? extent.left + extent.right : extent.top + extent.bottom;
  // Neighbours bury one another best.
  const sorted = measured.sort((a, b) => place(a) - place(b)).map(({ component }) => component);
  const earlier = await unite(sorted.slice(0, sorted.length >> 1));
  const later = await unite(sorted.slice(sorted.length >> 1));
  return [...areaOf(earlier, 'evenodd'), ...areaOf(later, 'evenodd'), ...area.slice(count)];
}
