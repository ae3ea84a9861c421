import type { ByteReader, ByteWriter, JsonCursor } from '@knotwork/core';

/** Bytes that a number takes in the stream. An omitted number takes none, and is 0. */
export type Width = 0 | 1 | 2 | 4;

/** How one kind of number is compressed. A "long" is its uncompressed, signed 32-bit form. */
export interface NumberKind {
  /** The long that stands for 1. */
  unit: number;
  /** The long of an unsigned byte or word. */
  expand(stored: number, width: 1 | 2): number;
  /** The bits of a long that a byte or word keeps, in the low bits of the result. */
  compress(long: number, width: 1 | 2): number;
  /** Whether a form that reads back correctly here is still not one to choose. */
  avoids?(long: number, width: 1 | 2): boolean;
  /** Names of values, for the annotated dump. */
  names?: Readonly<Record<string, number>> | readonly string[];
}

/** Guess: GX may extend the sign, so a top bit is read as unsigned but never chosen. */
export const INTEGER: NumberKind = {
  unit: 1,
  expand: (stored) => stored,
  compress: (long) => long,
  avoids: (long, width) => long >= (width === 1 ? 0x80 : 0x8000),
};

/** 16.16; compressed, a signed whole number. */
export const FIXED: NumberKind = {
  unit: 0x10000,
  expand: (stored, width) => (width === 1 ? (stored << 24) >> 8 : stored << 16),
  compress: (long) => long >> 16,
};

/** 2.30; compressed, its top bits. */
export const FRACT: NumberKind = {
  unit: 0x40000000,
  expand: (stored, width) => stored << (32 - 8 * width),
  compress: (long, width) => long >> (32 - 8 * width),
};

/** A 16-bit colour value; compressed, a byte to repeat. */
export const COLOR: NumberKind = {
  unit: 1,
  expand: (stored, width) => (width === 1 ? stored * 0x101 : stored),
  compress: (long) => long,
};

function storedForm(kind: NumberKind, long: number, width: 1 | 2): number {
  return kind.compress(long, width) & (width === 1 ? 0xff : 0xffff);
}

export function readLong(reader: ByteReader, kind: NumberKind, width: Width): number {
  if (width === 0) return 0;
  return width === 4 ? reader.i32() : kind.expand(width === 1 ? reader.u8() : reader.u16(), width);
}

export function writeLong(writer: ByteWriter, kind: NumberKind, width: Width, long: number): void {
  if (width === 4) writer.i32(long);
  else if (width === 2) writer.u16(storedForm(kind, long, width));
  else if (width === 1) writer.u8(storedForm(kind, long, width));
}

/** Whether a long survives in `width` bytes. */
export function fits(kind: NumberKind, long: number, width: Width): boolean {
  if (width === 0 || width === 4) return width === 4 || long === 0;
  return kind.expand(storedForm(kind, long, width), width) === long;
}

/** The long nearest to a value, which is checked for type and range. */
export function longOf(json: JsonCursor, { unit }: NumberKind): number {
  if (unit === 1) return json.integer(-0x80000000, 0x7fffffff);
  return Math.round(json.number(-0x80000000 / unit, 0x7fffffff / unit) * unit) | 0;
}

/** A value, with its name if it has one. */
export function explain({ names = [] }: NumberKind, value: number): string {
  const name = Object.entries(names).find(([key, each]) => each === value || key === `${value}`);
  return name ? `${value} (${typeof name[1] === 'string' ? name[1] : name[0]})` : `${value}`;
}
