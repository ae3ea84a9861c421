import { KnotworkError } from '@knotwork/core';

const PERCENT = 0x25;

function digitValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

/** The first `length` bytes in hex text, which may have white space and PostScript comment signs. */
export function decodeHex(text: Uint8Array, length: number, reading: string): Uint8Array {
  const bytes = new Uint8Array(Math.min(length, text.length >>> 1));
  let digits = 0;
  for (let at = 0; at < text.length && digits < bytes.length * 2; at++) {
    const byte = text[at]!;
    const value = digitValue(byte);
    if (value >= 0) bytes[digits >>> 1]! |= digits++ % 2 === 0 ? value << 4 : value;
    else if (byte > 0x20 && byte !== PERCENT) {
      throw new KnotworkError('corrupt', 'the hex text has other characters in it', { reading });
    }
  }
  if (digits === length * 2) return bytes;
  const message = `the hex text has ${digits >>> 1} of its ${length} bytes`;
  throw new KnotworkError('truncated', message, { reading });
}
