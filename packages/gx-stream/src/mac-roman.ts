import { decodeText, encodeText, KnotworkError } from '@knotwork/core';

/** Mac Roman gives each of the 256 bytes its own character, so any bytes survive as this text. */
export function decodeMacRoman(bytes: Uint8Array): string {
  return decodeText(bytes, 'macintosh');
}

export function encodeMacRoman(text: string): Uint8Array {
  const bytes = encodeText(text, 'macintosh');
  if (bytes) return bytes;
  throw new KnotworkError('out-of-range', 'the text has a character that Mac Roman lacks');
}

/** The nearest Mac Roman to a name, cut to `maxLength` bytes. */
export function encodeName(name: string, maxLength: number): Uint8Array {
  const characters = [...name.normalize()].slice(0, maxLength);
  return Uint8Array.from(characters, (each) => encodeText(each, 'macintosh')?.[0] ?? 0x3f);
}
