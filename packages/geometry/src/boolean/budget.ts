import { DEFAULT_LIMITS, KnotworkError, type LimitOptions } from '@knotwork/core';

/** Steps allowed for each shape that `maxShapes` allows. A step is about one comparison of boxes. */
const STEPS_PER_SHAPE = 400;

/** Counts work, so that a tangle of outlines ends in an error and not in a hang. */
export class Budget {
  #left: number;

  constructor(options: LimitOptions) {
    this.#left = STEPS_PER_SHAPE * (options.limits?.maxShapes ?? DEFAULT_LIMITS.maxShapes);
  }

  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left >= 0) return;
    throw new KnotworkError(
      'limit-exceeded',
      'The outlines are too many or too tangled to combine',
      {
        hint: 'Simplify the drawing or, if you trust the file, raise the maxShapes limit.',
      },
    );
  }
}
