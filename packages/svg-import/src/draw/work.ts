import { checkLimit, KnotworkError } from '@knotwork/core';
import { labelOf, type Element } from '../xml/tree.js';
import type { Reading } from './context.js';

/** Drawing an element again counts as one more shape for each stretch of its attributes this long. */
const CHARACTERS_PER_SHAPE = 64;

/** Runs `draw` for an element, and refuses references that loop or multiply without bound. */
export function entering<T>(element: Element, reading: Reading, draw: () => T): T {
  const { active, seen, options } = reading;
  if (active.has(element))
    throw new KnotworkError('corrupt', `${labelOf(element)} refers to itself`);
  reading.work++;
  if (seen.has(element)) {
    for (const value of Object.values(element.attributes))
      reading.work += Math.floor(value!.length / CHARACTERS_PER_SHAPE);
  }
  checkLimit('maxShapes', reading.work, 'the number of shapes, with references followed,', options);
  checkLimit('maxDepth', active.size, 'the nesting of elements and references', options);
  seen.add(element);
  active.add(element);
  const result = draw();
  active.delete(element);
  return result;
}
