import type { ByteReader } from '@knotwork/core';
import { damaged } from './image.js';

const MAX_LENGTH = 58;
const SHORT_ZERO_RUN = 59;
const LONG_ZERO_RUN = 63;
const MAX_SYMBOL = 0x10000;
/** Codes up to this long are found in one look-up. */
const QUICK_BITS = 12;

/** Reads bits, the most significant first. Looking past the end gives zeros; taking them throws. */
class BitReader {
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  /** At most 16 bits. */
  peek(count: number): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    const window = ((bytes[at] ?? 0) << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
    return (window >> (24 - (position & 7) - count)) & ((1 << count) - 1);
  }

  skip(count: number): void {
    this.position += count;
    if (this.position > this.bytes.length * 8) throw damaged('PIZ', 'it ends early');
  }

  take(count: number): number {
    const value = this.peek(count);
    this.skip(count);
    return value;
  }
}

/** A canonical code in which the longest codes have the lowest values. */
interface CodeBook {
  /** For each length, its symbols in the order of their codes. */
  symbols: number[][];
  firstCodes: number[];
  /** For each value of the next bits: symbol * 64 + length, or 0 if the code is longer. */
  quick: Uint32Array;
}

function readCodeBook(bits: BitReader, lowest: number, highest: number): CodeBook {
  const symbols = Array.from({ length: MAX_LENGTH + 1 }, (): number[] => []);
  for (let symbol = lowest; symbol <= highest;) {
    const length = bits.take(6);
    if (length === LONG_ZERO_RUN) symbol += bits.take(8) + 6;
    else if (length >= SHORT_ZERO_RUN) symbol += length - SHORT_ZERO_RUN + 2;
    else symbols[length]!.push(symbol++);
  }
  const firstCodes = symbols.map(() => 0);
  const quick = new Uint32Array(1 << QUICK_BITS);
  for (let length = MAX_LENGTH, code = 0; length > 0; length--) {
    firstCodes[length] = code;
    const spare = QUICK_BITS - length;
    for (const symbol of symbols[length]!) {
      if (code >= 2 ** length) throw damaged('PIZ', 'its Huffman table has too many codes');
      if (spare >= 0) quick.fill(symbol * 64 + length, code << spare, (code + 1) << spare);
      code++;
    }
    code >>= 1;
  }
  return { symbols, firstCodes, quick };
}

function readSymbol(bits: BitReader, { symbols, firstCodes, quick }: CodeBook): number {
  const entry = quick[bits.peek(QUICK_BITS)]!;
  if (entry !== 0) {
    bits.skip(entry & 63);
    return entry >> 6;
  }
  let code = bits.take(QUICK_BITS);
  for (let length = QUICK_BITS + 1; length <= MAX_LENGTH; length++) {
    code = code * 2 + bits.take(1);
    const rank = code - firstCodes[length]!;
    if (rank < 0) continue;
    if (rank >= symbols[length]!.length) break;
    return symbols[length]![rank]!;
  }
  throw damaged('PIZ', 'it uses a code that its Huffman table lacks');
}

/** The `count` words of OpenEXR's Huffman coding. */
export function decodeHuffman(reader: ByteReader, count: number): Uint16Array {
  const lowest = reader.u32();
  // The highest symbol is no value: it repeats the value before it.
  const repeat = reader.u32();
  reader.skip(4);
  const bitCount = reader.u32();
  reader.skip(4);
  if (lowest > repeat || repeat > MAX_SYMBOL) throw damaged('PIZ', 'its symbols are out of range');
  const bits = new BitReader(reader.bytes());
  const book = readCodeBook(bits, lowest, repeat);
  bits.skip(-bits.position & 7);
  const end = bits.position + bitCount;
  const words = new Uint16Array(count);
  let done = 0;
  while (done < count) {
    const symbol = readSymbol(bits, book);
    if (symbol !== repeat) words[done++] = symbol;
    else if (done === 0) throw damaged('PIZ', 'it starts with a repeat');
    else words.fill(words[done - 1]!, done, (done += bits.take(8)));
  }
  if (done !== count || bits.position !== end) {
    throw damaged('PIZ', `it does not hold the ${count * 2} bytes expected`);
  }
  return words;
}
