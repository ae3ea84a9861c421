import { checkLimit, type LimitOptions } from '@knotwork/core';
import type { ShapeGroup } from '@knotwork/csh';
import type { Detected } from '../../adapter.js';
import type { Item } from '../../model.js';

/** The groups behind an item's `group`, so that a copy keeps their IDs and stored names. */
export const storedGroups = new WeakMap<Item, readonly ShapeGroup[]>();

export function libraryBytes({ source }: Detected, options: LimitOptions): Uint8Array {
  checkLimit('maxBytes', source.size, 'the size of the library', options);
  return source.read(0, source.size);
}
