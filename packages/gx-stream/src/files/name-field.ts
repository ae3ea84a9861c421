import { encodeText, type JsonCursor } from '@knotwork/core';
import { decodeMacRoman, encodeName } from '../mac-roman.js';

/** Names are Pascal strings in fields of this size, with junk after them in real files. */
export const NAME_FIELD = 32;

export function readName(field: Uint8Array): string {
  return decodeMacRoman(field.subarray(1, Math.min(NAME_FIELD, 1 + (field[0] ?? 0))));
}

/** Writes a name over the start of a field, cut to fit, and returns the field. */
export function writeName(
  name: string,
  field: Uint8Array = new Uint8Array(NAME_FIELD),
): Uint8Array {
  const bytes = encodeName(name, NAME_FIELD - 1);
  field[0] = bytes.length;
  field.set(bytes, 1);
  return field;
}

export function nameFromJson(json: JsonCursor): string {
  const bytes = encodeText(json.string(), 'macintosh');
  if (bytes && bytes.length < NAME_FIELD) return json.string();
  throw json.error(`expected at most ${NAME_FIELD - 1} Mac Roman characters`);
}
