import { fromFixed, toFixed, type FractionBits } from './fixed.js';
import type { JsonCursor } from './json.js';
import type { ByteReader } from './reader.js';
import type { ByteWriter } from './writer.js';

/** A structure declared once: it reads bytes, writes them, and checks the value's JSON form. */
export interface Codec<T> {
  read(reader: ByteReader): T;
  write(writer: ByteWriter, value: T): void;
  fromJson(json: JsonCursor): T;
}

/** The type of the values of a codec. */
export type ValueOf<C> = C extends Codec<infer T> ? T : never;

function integer(type: 'u8' | 'i8' | 'u16' | 'i16' | 'u32' | 'i32'): Codec<number> {
  const span = 2 ** Number(type.slice(1));
  const min = type.startsWith('i') ? -span / 2 : 0;
  return {
    read: (reader) => reader[type](),
    write: (writer, value) => writer[type](value),
    fromJson: (json) => json.integer(min, min + span - 1),
  };
}

function float(type: 'f32' | 'f64'): Codec<number> {
  const max = type === 'f32' ? 3.4028235e38 : Number.MAX_VALUE;
  return {
    read: (reader) => reader[type](),
    write: (writer, value) => writer[type](value),
    // A number too large for the type is refused, and not stored as infinity.
    fromJson: (json) => (typeof json.value === 'number' ? json.number(-max, max) : json.float()),
  };
}

export const u8: Codec<number> = /* @__PURE__ */ integer('u8');
export const i8: Codec<number> = /* @__PURE__ */ integer('i8');
export const u16: Codec<number> = /* @__PURE__ */ integer('u16');
export const i16: Codec<number> = /* @__PURE__ */ integer('i16');
export const u32: Codec<number> = /* @__PURE__ */ integer('u32');
export const i32: Codec<number> = /* @__PURE__ */ integer('i32');
export const f32: Codec<number> = /* @__PURE__ */ float('f32');
export const f64: Codec<number> = /* @__PURE__ */ float('f64');

/** A signed 32-bit fixed-point number. */
export function fixed(bits: FractionBits): Codec<number> {
  return {
    read: (reader) => fromFixed(reader.i32(), bits),
    write: (writer, value) => writer.i32(toFixed(value, bits)),
    fromJson: (json) => json.number(fromFixed(-0x80000000, bits), fromFixed(0x7fffffff, bits)),
  };
}

/** A four-character code. */
export const fourCC: Codec<string> = {
  read: (reader) => reader.fourCC(),
  write: (writer, value) => writer.fourCC(value),
  fromJson(json) {
    if (/^[^\u0100-\uffff]{4}$/.test(json.string())) return json.string();
    throw json.error('expected a code of 4 Latin-1 characters');
  },
};

/** Raw bytes: `length` of them, or all that are left. */
export function bytes(length?: number): Codec<Uint8Array> {
  return {
    read: (reader) => reader.bytes(length),
    write: (writer, value) => writer.bytes(value),
    fromJson: (json) => json.bytes(length),
  };
}

/** Named fields, stored in the order given. */
export function struct<F extends Record<string, Codec<unknown>>>(
  fields: F,
): Codec<{ [K in keyof F]: ValueOf<F[K]> }> {
  type Value = { [K in keyof F]: ValueOf<F[K]> };
  const entries = Object.entries(fields);
  const collect = (get: (field: Codec<unknown>, key: string) => unknown): Value =>
    Object.fromEntries(entries.map(([key, field]) => [key, get(field, key)])) as Value;
  return {
    read: (reader) => collect((field) => field.read(reader)),
    write(writer, value) {
      for (const [key, field] of entries) field.write(writer, value[key]);
    },
    fromJson(json) {
      json.only(Object.keys(fields));
      return collect((field, key) => field.fromJson(json.field(key)));
    },
  };
}

/** Elements of at least one byte: a fixed number, a stored count, or by default all that are left. */
export function array<T>(element: Codec<T>, count?: number | Codec<number>): Codec<T[]> {
  return {
    read(reader) {
      const total = typeof count === 'object' ? count.read(reader) : count;
      if (total !== undefined) reader.need(total);
      const values: T[] = [];
      while (total === undefined ? reader.remaining > 0 : values.length < total) {
        values.push(element.read(reader));
      }
      return values;
    },
    write(writer, values) {
      if (typeof count === 'object') count.write(writer, values.length);
      for (const value of values) element.write(writer, value);
    },
    fromJson: (json) =>
      json
        .items(typeof count === 'number' ? count : undefined)
        .map((item) => element.fromJson(item)),
  };
}
