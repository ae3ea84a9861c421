import type { JsonCursor } from '@knotwork/core';
import type { Fields, Slot } from './fields.js';
import { FIXED, FRACT } from './numbers.js';

/** x' = (a x + c y + h) / (u x + v y + w), and y' = (b x + d y + k) / (u x + v y + w). */
export type GxMapping = Record<'a' | 'b' | 'c' | 'd' | 'h' | 'k' | 'u' | 'v' | 'w', number>;

export const IDENTITY_MAPPING: GxMapping = { h: 0, k: 0, a: 1, d: 1, b: 0, c: 0, u: 0, v: 0, w: 1 };

/** The stream order, in which common mappings can stop early. */
const ORDER = ['h', 'k', 'a', 'd', 'b', 'c', 'u', 'v', 'w'] as const;

/** Real files also have the size 0, which the chapter lacks: it is the identity. */
const SIZES = [0, 2, 4, 6, 9];

function sizeThrough(stated: (key: keyof GxMapping) => boolean): number {
  const last = ORDER.findLastIndex(stated);
  return SIZES.find((size) => size > last)!;
}

/** How many elements a mapping in a record's value has. */
export function mappingSize(mapping: JsonCursor): number {
  return sizeThrough((key) => mapping.field(key).present);
}

/** The fewest elements that give a mapping. */
export function shortenMapping(mapping: GxMapping): Partial<GxMapping> {
  const size = sizeThrough((key) => mapping[key] !== IDENTITY_MAPPING[key]);
  return Object.fromEntries(ORDER.slice(0, size).map((key) => [key, mapping[key]]));
}

export function mappingFields(io: Fields, slot: Slot, size: number): Partial<GxMapping> {
  if (!SIZES.includes(size)) throw io.error(`a mapping has ${size} elements, not 2, 4, 6 or 9`);
  const keys = ORDER.slice(0, size);
  return Object.fromEntries(
    keys.map((key, i) => [key, io.number(key, i < 6 ? FIXED : FRACT, slot)]),
  );
}
