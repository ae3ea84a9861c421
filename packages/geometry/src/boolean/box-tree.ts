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
  readonly #boxes: Extent[];
  readonly #order: Uint32Array;
  readonly #root: Branch;
  readonly #budget: Budget;

  constructor(items: readonly T[], boxOf: (item: T) => Extent, budget: Budget) {
    this.#items = items;
    this.#boxes = items.map(boxOf);
    this.#order = new Uint32Array(items.length).map((_, i) => i);
    this.#budget = budget;
    this.#root = this.#build(0, items.length);
  }

  search(box: Extent): T[] {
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
        const index = this.#order[i]!;
        if (extentsMeet(this.#boxes[index]!, box)) found.push(this.#items[index]!);
      }
    }
    this.#budget.spend(steps / 4 + 2 * found.length);
    return found;
  }

  #build(start: number, end: number): Branch {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = start; i < end; i++) {
      const box = this.#boxes[this.#order[i]!]!;
      left = Math.min(left, box.left);
      top = Math.min(top, box.top);
      right = Math.max(right, box.right);
      bottom = Math.max(bottom, box.bottom);
    }
    const branch: Branch = { left, top, right, bottom, start, end, halves: undefined };
    if (end - start <= LEAF_SIZE) return branch;
    const middle = this.#partition(branch);
    branch.halves = [this.#build(start, middle), this.#build(middle, end)];
    return branch;
  }

  /** Moves the items in the first half of the longer side to the front, and says where to split. */
  #partition({ left, top, right, bottom, start, end }: Branch): number {
    const order = this.#order;
    const wide = right - left > bottom - top;
    let middle = start;
    for (let i = start; i < end; i++) {
      const index = order[i]!;
      const box = this.#boxes[index]!;
      if (wide ? box.left + box.right >= left + right : box.top + box.bottom >= top + bottom)
        continue;
      order[i] = order[middle]!;
      order[middle++] = index;
    }
    // Neither half may be nearly empty, or the depth would have no bound.
    const least = Math.ceil((end - start) / 8);
    return Math.max(start + least, Math.min(end - least, middle));
  }
}
