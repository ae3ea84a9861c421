import {
  openFile,
  writeItems,
  type Target,
  type WriteOptions,
  type Written,
} from '@knotwork/convert';
import { hex } from '@knotwork/test-helpers';

const word = (value: number): string => value.toString(16).padStart(8, '0');
const PAPER = '00000000 00000000 00640000 00640000';
const EMPTY_COLLECTION = '00010000 40000000 00000000';
const FORMAT = hex(
  "00010000 00000001 0000 04 'Tile'",
  '00'.repeat(27),
  PAPER,
  PAPER,
  EMPTY_COLLECTION,
  EMPTY_COLLECTION,
);

type Directory = (pages: { size: number; offset: number }[]) => number[];

const usual: Directory = (pages) => [
  pages.length,
  ...pages.flatMap(({ size, offset }) => [size, offset, 0, 0]),
];

/** A document on paper of 100 x 100, laid out as the notes on real files say. */
export function documentOf(streams: Uint8Array[], directory = usual): Uint8Array {
  let end = 8 + FORMAT.length;
  const pages = streams.map(({ length: size }) => ({ size, offset: (end += size) - size }));
  const parts = [
    hex('00010000', word(end)),
    FORMAT,
    ...streams,
    hex(...directory(pages).map(word)),
  ];
  return new Uint8Array(Buffer.concat(parts));
}

export async function convert(
  input: Uint8Array | string,
  target: Target,
  options?: WriteOptions,
): Promise<Written> {
  const { items } = await openFile(typeof input === 'string' ? Buffer.from(input) : input);
  return writeItems(items, target, options);
}

export async function svgOf(input: Uint8Array): Promise<string> {
  return Buffer.from((await convert(input, 'svg')).bytes).toString();
}
