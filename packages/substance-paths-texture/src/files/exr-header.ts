import { hasSignature, KnotworkError, readerAt } from '@knotwork/core';
import type { ByteReader, ByteSource } from '@knotwork/core';
import type { Box } from '@knotwork/geometry';
import type { TextureSize } from '../texture.js';

export const EXR_MAGIC = 'v/1\x01';
export const PIXEL_TYPES = { uint: 0, half: 1, float: 2 } as const;

const TILED = 0x200;
const DEEP = 0x800;
const MULTIPART = 0x1000;
const MAX_NAME = 255;
const READING = { littleEndian: true, reading: 'the EXR header' };

export interface ExrChannel {
  name: string;
  type: number;
  subsampled: boolean;
}

/** What is needed of the first part of an OpenEXR file. */
export interface ExrHeader {
  channels: ExrChannel[];
  compression: number;
  dataWindow: Box;
  displayWindow: Box;
  tile: TextureSize | undefined;
  multipart: boolean;
  /** Where the table of block offsets starts. */
  tableOffset: number;
}

type Attributes = Map<string, { offset: number; length: number }>;

function readName(reader: ByteReader): string {
  const { data, position } = reader;
  const length = data.subarray(position, position + MAX_NAME + 1).indexOf(0);
  if (length < 0) {
    throw reader.error(reader.remaining > MAX_NAME ? 'corrupt' : 'truncated', 'a name has no end');
  }
  return reader.latin1(length + 1).slice(0, -1);
}

/** Finds the attributes of one part, without reading their values. */
function readAttributes(source: ByteSource, start: number): [Attributes, end: number] {
  const attributes: Attributes = new Map();
  for (let offset = start; ;) {
    const available = Math.max(1, Math.min(2 * MAX_NAME + 6, source.size - offset));
    const reader = readerAt(source, offset, available, READING);
    const name = readName(reader);
    if (name === '') return [attributes, offset + 1];
    readName(reader);
    const length = reader.u32();
    attributes.set(name, { offset: offset + reader.position, length });
    offset += reader.position + length;
  }
}

function readChannels(reader: ByteReader): ExrChannel[] {
  const channels: ExrChannel[] = [];
  for (let name = readName(reader); name !== ''; name = readName(reader)) {
    const type = reader.u32();
    if (type > PIXEL_TYPES.float) throw reader.error('corrupt', `${type} is not a pixel type`);
    reader.skip(4);
    const sampling = [reader.i32(), reader.i32()];
    channels.push({ name, type, subsampled: sampling.some((step) => step !== 1) });
  }
  return channels;
}

function readWindow(reader: ByteReader): Box {
  const [x, y] = [reader.i32(), reader.i32()];
  const [width, height] = [reader.i32() - x + 1, reader.i32() - y + 1];
  if (width > 0 && height > 0) return { x, y, width, height };
  throw reader.error('corrupt', `a window is ${width} x ${height} pixels`);
}

function readTileSize(reader: ByteReader): TextureSize {
  const [width, height] = [reader.u32(), reader.u32()];
  if (width > 0 && height > 0) return { width, height };
  throw reader.error('corrupt', `the tiles are ${width} x ${height} pixels`);
}

export function readExrHeader(source: ByteSource): ExrHeader {
  const start = readerAt(source, 0, 8, READING);
  if (!hasSignature(start.bytes(4), EXR_MAGIC)) {
    throw new KnotworkError('unknown-format', 'this is not an OpenEXR file');
  }
  const flags = start.u32();
  if ((flags & 0xff) !== 2) {
    throw new KnotworkError('unsupported', `OpenEXR version ${flags & 0xff} is not supported`);
  }
  if (flags & DEEP) {
    throw new KnotworkError('unsupported', 'a deep EXR image is not a Paths texture', {
      hint: 'Export the Paths output as an ordinary 32-bit float RGBA image.',
    });
  }
  const multipart = (flags & MULTIPART) !== 0;
  const [attributes, end] = readAttributes(source, 8);
  let tableOffset = end;
  for (let more = multipart; more;) {
    const [part, partEnd] = readAttributes(source, tableOffset);
    tableOffset = partEnd;
    more = part.size > 0;
  }
  const value = (name: string): ByteReader => {
    const found = attributes.get(name);
    if (found) return readerAt(source, found.offset, found.length, READING);
    throw new KnotworkError('corrupt', `the EXR header has no ${name} attribute`);
  };
  const tiled = multipart ? value('type').latin1(5) === 'tiled' : (flags & TILED) !== 0;
  return {
    channels: readChannels(value('channels')),
    compression: value('compression').u8(),
    dataWindow: readWindow(value('dataWindow')),
    displayWindow: readWindow(value('displayWindow')),
    tile: tiled ? readTileSize(value('tiles')) : undefined,
    multipart,
    tableOffset,
  };
}
