// Pixels are never decoded, but a file that was cut short is worth knowing of.
import {
  KnotworkError,
  readerAt,
  readRange,
  readTiffDirectory,
  readTiffNumbers,
  type ByteSource,
} from '@knotwork/core';
import type { ContainerFormat } from '../model.js';
import { RangeReader } from '../range-reader.js';

const READING = 'the pixels';
const CHUNK = 1 << 20;
const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
const TIFF_OFFSETS_AND_COUNTS = [
  [273, 279],
  [324, 325],
] as const;

function checkPsd(source: ByteSource, wide: boolean): void {
  const reader = new RangeReader({ source, offset: 0, length: source.size }, READING);
  reader.skip(12);
  const rows = reader.u16() * reader.u32();
  const rowBytes = Math.ceil((reader.u32() * reader.u16()) / 8);
  reader.skip(2);
  reader.skip(reader.u32());
  reader.skip(reader.u32());
  reader.skip(reader.size(wide));
  const compression = reader.u16();
  if (compression === 0) reader.skip(rows * rowBytes);
  if (compression !== 1) return;
  let total = 0;
  for (let row = 0; row < rows; row++) total += wide ? reader.u32() : reader.u16();
  reader.skip(total);
}

function checkJpeg(source: ByteSource): void {
  let at = 2;
  for (;;) {
    const header = readerAt(source, at, 4, { reading: READING });
    const isMarker = header.u8() === 0xff;
    const marker = header.u8();
    if (isMarker && marker === START_OF_SCAN) break;
    // Fill bytes and stray bytes may come between segments.
    at += isMarker && marker >= 0xc0 && marker < 0xff ? 2 + header.u16() : 1;
  }
  // Other data may follow the end marker, so search back from the end of the file.
  for (let end = source.size; end > at + 1; end -= CHUNK - 1) {
    const start = Math.max(at, end - CHUNK);
    const chunk = readRange(source, start, end - start);
    if (chunk.findLastIndex((byte, i) => byte === END_OF_IMAGE && chunk[i - 1] === 0xff) >= 0)
      return;
  }
  throw new KnotworkError('truncated', 'the file ends before the end-of-image marker');
}

function checkTiff(source: ByteSource): void {
  const directory = readTiffDirectory(source);
  for (const [offsetsTag, countsTag] of TIFF_OFFSETS_AND_COUNTS) {
    const counts = readTiffNumbers(source, directory, countsTag);
    readTiffNumbers(source, directory, offsetsTag).forEach((offset, i) => {
      readRange(source, offset + (counts[i] ?? 0), 0, READING);
    });
  }
}

/** Throws if the file ends before its pixels do. */
export function checkPixelsAreWhole(source: ByteSource, format: ContainerFormat): void {
  if (format === 'psd' || format === 'psb') checkPsd(source, format === 'psb');
  else if (format === 'jpeg') checkJpeg(source);
  else if (format === 'tiff') checkTiff(source);
}
