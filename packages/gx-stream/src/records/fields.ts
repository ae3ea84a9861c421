import type { Codec, JsonCursor, KnotworkError } from '@knotwork/core';
import type { Contour } from './contours.js';
import type { NumberKind, Width } from './numbers.js';

/** The bits of a control byte that choose the width of some numbers. */
export interface Slot {
  /** The width for each value of the bits. */
  widths: readonly Width[];
  /** Which of the record's control bytes: 0 is the data type byte, and then come the omit bytes. */
  control: number;
  shift: number;
}

export const TWO_BITS: readonly Width[] = [4, 2, 1, 0];
/** A colour value has only 16 bits, so "no compression" is a word too. */
export const COLOR_BITS: readonly Width[] = [2, 2, 1, 0];
export const WORD_OR_BYTE: readonly Width[] = [2, 1];
export const BYTE: Slot = { widths: [1], control: 0, shift: 0 };

/** The key that stands for the value itself, where that is not an object. */
export const SELF = '';

/** Gives the slot at a shift in one omit byte. Fields that share a width must share one slot. */
export type OmitByte = (shift: number, widths?: readonly Width[]) => Slot;

/** Computes, for writing, something that is stored but that the record's value only implies. */
export type Derive<T> = (value: JsonCursor) => T;

/**
 * What a layout is written against. Run on a reader, each call reads a field and returns it. Run on
 * a writer, it checks the field of that key in the record's value, writes it and returns it.
 */
export interface Fields {
  /** The slot in the data type byte. */
  compression(widths?: readonly Width[]): Slot;
  omitByte(): OmitByte;
  number(key: string, kind: NumberKind, slot: Slot): number;
  /** `count` numbers, or as many as fill the record. */
  numbers(key: string, kind: NumberKind, slot: Slot, count?: number): number[];
  /** A stored integer that is not a field of its own, such as a length. */
  derived(label: string, slot: Slot, derive: Derive<number>): number;
  /** One bit of an omit byte. */
  flag(slot: Slot, derive: Derive<boolean>): boolean;
  /** Whether a field is there, which it is unless its slot says to omit it. */
  present(key: string, slot: Slot): boolean;
  /** How many numbers of a slot are left in the record. */
  remaining(slot: Slot, derive: Derive<number>): number;
  group<T>(key: string, layout: Layout<T>): T;
  /** `count` items, or as many as fill the record. */
  list<T>(key: string, count: number | undefined, layout: Layout<T>): T[];
  /** An uncompressed structure. */
  raw<T>(key: string, codec: Codec<T>): T;
  /** One bit for each of `count` things. */
  bits(key: string, count: number): boolean[];
  contour(count: number, curved: boolean): Contour;
  /**
   * Marks a place where the chapter can be read two ways. It is false unless only the other way
   * makes the record's fields fill it exactly.
   */
  otherReading(doubt: 0 | 1): boolean;
  error(message: string): KnotworkError;
}

/** A structure, declared once for reading, writing, checking JSON and the annotated dump. */
export type Layout<T> = (io: Fields) => T;

/** One kind of record. */
export interface RecordKind<T> {
  opcode: number;
  layout: Layout<T>;
  /** Whether a picture can be drawn without it, so that damage to it is only a warning. */
  dispensable: boolean;
}

export function needed<T>(opcode: number, layout: Layout<T>): RecordKind<T> {
  return { opcode, layout, dispensable: false };
}

export function dispensable<T>(opcode: number, layout: Layout<T>): RecordKind<T> {
  return { opcode, layout, dispensable: true };
}

/** The layout of a record that holds one number. */
export function scalar(kind: NumberKind): Layout<{ value: number }> {
  return (io) => ({ value: io.number('value', kind, io.compression()) });
}

/** A number whose absence does not mean 0. */
export function optional(
  io: Fields,
  key: string,
  kind: NumberKind,
  slot: Slot,
): number | undefined {
  return io.present(key, slot) ? io.number(key, kind, slot) : undefined;
}

export function fieldOf(value: JsonCursor, key: string): JsonCursor {
  return key === SELF ? value : value.field(key);
}

/** The length of an array field, or 0 if it is absent. */
export function lengthOf(key: string): Derive<number> {
  return (value) => {
    const field = fieldOf(value, key);
    if (Array.isArray(field.value)) return field.value.length;
    return field.present ? field.items().length : 0;
  };
}

/** The value of the bits of a slot in a control byte. */
export function bitsOf({ shift, widths }: Slot, control: number): number {
  return (control >> shift) & (widths.length - 1);
}

/** One line of the annotated dump. */
export interface DumpLine {
  label: string;
  value?: string;
  offset?: number;
  /** The stored bytes that the line explains. */
  bytes?: Uint8Array;
  /** Reading stopped here, for the reason in `value`. */
  unreadable?: boolean;
  children?: DumpLine[];
}
