import { inflateSync } from 'node:zlib';
import { checkLimit, KnotworkError, readerAt, readRange } from '@knotwork/core';
import type { ByteSource, LimitOptions } from '@knotwork/core';
import type { PsdLayout } from './layout.js';

const reading = 'the composite image';
/** Two bytes of PackBits stand for at most 128. */
const BEST_RLE_RATIO = 64;

/** PackBits. Returns whether the packed bytes fill the row exactly. */
function unpackRow(packed: Uint8Array, row: Uint8Array): boolean {
  let to = 0;
  for (let from = 0; from < packed.length && to < row.length;) {
    const header = packed[from++]!;
    if (header === 128) continue;
    const end = to + (header < 128 ? header + 1 : 257 - header);
    if (end > row.length || from + (header < 128 ? header : 0) >= packed.length) return false;
    if (header < 128) while (to < end) row[to++] = packed[from++]!;
    else row.fill(packed[from++]!, to, end);
    to = end;
  }
  return to === row.length;
}

function readRle(
  source: ByteSource,
  start: number,
  layout: PsdLayout,
  rows: number,
  rowBytes: number,
): Uint8Array {
  const { wide, channels, height } = layout;
  const table = readerAt(source, start, channels * height * (wide ? 4 : 2), { reading });
  const lengths = Uint32Array.from({ length: rows }, () => (wide ? table.u32() : table.u16()));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const packed = readerAt(source, start + table.data.length, total, { reading });
  if (total * BEST_RLE_RATIO < rows * rowBytes) {
    throw packed.error('corrupt', 'the compressed rows are too short for the size of the image');
  }
  const planes = new Uint8Array(rows * rowBytes);
  lengths.forEach((length, i) => {
    if (unpackRow(packed.bytes(length), planes.subarray(i * rowBytes, (i + 1) * rowBytes))) return;
    throw packed.error('corrupt', 'a compressed row does not have the width of the image');
  });
  return planes;
}

function readZip(
  source: ByteSource,
  offset: number,
  size: number,
  options: LimitOptions,
): Uint8Array {
  checkLimit(
    'maxBytes',
    Math.max(size, source.size - offset),
    'the size of the composite image',
    options,
  );
  const packed = readRange(source, offset, source.size - offset, reading);
  let planes: Uint8Array | undefined;
  try {
    planes = inflateSync(packed, { maxOutputLength: size });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'Z_BUF_ERROR') {
      throw new KnotworkError('corrupt', 'the compressed pixels are damaged', {
        offset,
        reading,
        cause,
      });
    }
  }
  if (planes?.length === size) return planes;
  throw new KnotworkError('truncated', 'the pixels are cut off', { offset, reading });
}

/** Each sample is stored as its difference from the one to its left. */
function undoPrediction(planes: Uint8Array, rowBytes: number, depth: number): Uint8Array {
  const view = new DataView(planes.buffer, planes.byteOffset, planes.length);
  for (let row = 0; row < planes.length; row += rowBytes) {
    const end = row + rowBytes;
    if (depth === 8) for (let i = row + 1; i < end; i++) planes[i]! += planes[i - 1]!;
    else
      for (let i = row + 2; i < end; i += 2)
        view.setUint16(i, view.getUint16(i) + view.getUint16(i - 2));
  }
  return planes;
}

/** The first `count` channels of the image data section, one after another, big-endian. */
export function readPlanes(
  source: ByteSource,
  offset: number,
  layout: PsdLayout,
  count: number,
  options: LimitOptions,
): Uint8Array {
  const { width, height, depth, channels } = layout;
  const rowBytes = (width * depth) / 8;
  const size = count * height * rowBytes;
  checkLimit('maxBytes', size, 'the size of the composite image', options);
  const compression = readerAt(source, offset, 2, { reading }).u16();
  const start = offset + 2;
  if (compression === 0) return readRange(source, start, size, reading);
  if (compression === 1) return readRle(source, start, layout, count * height, rowBytes);
  if (compression > 3) {
    throw new KnotworkError('corrupt', `compression method ${compression} is not known`, {
      offset,
      reading,
    });
  }
  const planes = readZip(source, start, channels * height * rowBytes, options).subarray(0, size);
  return compression === 3 ? undoPrediction(planes, rowBytes, depth) : planes;
}
