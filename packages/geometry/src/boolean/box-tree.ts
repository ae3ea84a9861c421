import { extentsMeet, type Extent } from '../bounds.js';
import type { Budget } from './budget.js';

interface Branch extends Extent {
  start: number;
  end: number;
  halves: [Branch, Branch] | undefined;
}

const LEAF_SIZE = 8;

/** A bounding volume hierarchy: finds the items whose boxes meet a box. */
export class BoxTree<T> {
  readonly #items: readonly T[];
  /** The left, top, right and bottom of each item. */
  readonly #sides: Float64Array;
  readonly #order: Uint32Array;
  readonly #root: Branch;
  readonly #budget: Budget;

  constructor(items: readonly T[], boxOf: (item: T) => Extent, budget: Budget) {
    this.#items = items;
    const sides = (this.#sides = new Float64Array(4 * items.length));
    items.forEach((item, i) => {
      const { left, top, right, bottom } = boxOf(item);
      sides[4 * i] = left;
      sides[4 * i + 1] = top;
      sides[4 * i + 2] = right;
      sides[4 * i + 3] = bottom;
    });
    this.#order = new Uint32Array(items.length).map((_, i) => i);
    this.#budget = budget;
    this.#root = this.#build(0, items.length);
  }

  search(box: Extent): T[] {
    const sides = this.#sides;
    const found: T[] = [];
    const pending = [this.#root];
    let steps = 0;
    for (let branch = pending.pop(); branch; branch = pending.pop(), steps++) {
      if (!extentsMeet(branch, box)) continue;
      if (branch.halves) {
        pending.push(branch.halves[1], branch.halves[0]);
        continue;
      }
      for (let i = branch.start; i < branch.end; i++) {
        const at = 4 * this.#order[i]!;
        if (sides[at]! > box.right || sides[at + 2]! < box.left) continue;
        if (sides[at + 1]! > box.bottom || sides[at + 3]! < box.top) continue;
        found.push(this.#items[at / 4]!);
      }
    }
    this.#budget.spend(steps / 4 + 2 * found.length);
    return found;
  }

  // The loops have methods of their own. V8 compiles a first long loop before the code after it has
  // run, and would then discard that code again at each of thousands of calls.
  #build(start: number, end: number): Branch {
    const branch: Branch = {
      left: Infinity,
      top: Infinity,
      right: -Infinity,
      bottom: -Infinity,
      start,
      end,
      halves: undefined,
    };
    this.#enclose(branch);
    if (end - start <= LEAF_SIZE) return branch;
    // Neither half may be nearly empty, or the depth would have no bound.
    const least = Math.ceil((end - start) / 8);
    const middle = Math.max(start + least, Math.min(end - least, this.#partition(branch)));
    branch.halves = [this.#build(start, middle), this.#build(middle, end)];
    return branch;
  }

  #enclose(branch: Branch): void {
    const sides = this.#sides;
    for (let i = branch.start; i < branch.end; i++) {
      const at = 4 * this.#order[i]!;
      branch.left = Math.min(branch.left, sides[at]!);
      branch.top = Math.min(branch.top, sides[at + 1]!);
      branch.right = Math.max(branch.right, sides[at + 2]!);
      branch.bottom = Math.max(branch.bottom, sides[at + 3]!);
    }
  }

  /** Moves the items in the first half of the longer side to the front, and says where to split. */
  #partition({ left, top, right, bottom, start, end }: Branch): number {
    const order = this.#order;
    const axis = right - left > bottom - top ? 0 : 1;
    const twiceCentre = axis === 0 ? left + right : top + bottom;
    let middle = start;
    for (let i = start; i < end; i++) {
      const index = order[i]!;
      const at = 4 * index + axis;
      if (this.#sides[at]! + this.#sides[at + 2]! >= twiceCentre) continue;
      order[i] = order[middle]!;
      order[middle++] = index;
    }
    return middle;
  }
}
