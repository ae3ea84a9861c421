import type { Area } from '../drawing.js';
import { firstIndex } from '../search.js';

/** Says whether a point is in an area, from the winding number of each component there. */
export class Membership {
  /** For each component, and for the end, the last intersecting component before it, or -1. */
  readonly #lastIntersect = [-1];
  readonly #windings = new Map<number, number>();
  /** The components that hold the point, in order. */
  readonly #holders: number[] = [];

  constructor(readonly area: Area) {
    area.forEach(({ operation }, index) => {
      this.#lastIntersect.push(operation === 'intersect' ? index : this.#lastIntersect[index]!);
    });
  }

  /** Moves to a point with these winding numbers. Components that are left out have 0. */
  reset(windings: ReadonlyMap<number, number>): void {
    this.#windings.clear();
    this.#holders.length = 0;
    for (const [component, winding] of windings) this.wind(component, winding);
  }

  /** Moves across an outline of a component. */
  wind(component: number, change: number): void {
    const winding = (this.#windings.get(component) ?? 0) + change;
    this.#windings.set(component, winding);
    const holds = (this.area[component]!.fillRule === 'evenodd' ? winding % 2 : winding) !== 0;
    const at = firstIndex(this.#holders, (holder) => holder >= component);
    const held = this.#holders[at] === component;
    if (holds && !held) this.#holders.splice(at, 0, component);
    if (held && !holds) this.#holders.splice(at, 1);
  }

  /** Whether a component between these two intersects, and so clears what it does not hold. */
  intersectsBetween(earlier: number, later: number): boolean {
    return this.#lastIntersect[later]! > earlier;
  }

  /** Works back from the last component, as the last union or subtraction settles the matter. */
  get inside(): boolean {
    let flipped = false;
    let later = this.area.length;
    for (let i = this.#holders.length - 1; i >= 0; i--) {
      const component = this.#holders[i]!;
      const { operation } = this.area[component]!;
      if (this.intersectsBetween(component, later) || operation === 'subtract') break;
      if (operation === 'union') return !flipped;
      if (operation === 'exclude') flipped = !flipped;
      later = component;
    }
    return flipped;
  }
}
