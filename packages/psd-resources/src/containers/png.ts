import { ByteWriter, concatBytes, crc32, decodeLatin1, hasSignature } from '@knotwork/core';
import type { LimitOptions } from '@knotwork/core';
import { spanOf } from '../block.js';
import { attempt, RangeReader, readSpan, type Span } from '../range-reader.js';
import { replaceRanges, type Container } from './container.js';
import { decodeProfile, encodeProfile, KEYWORD, READING } from './png-profile.js';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
const TEXT_TYPES = ['tEXt', 'zTXt', 'iTXt'];

interface Chunks {
  /** Whole chunks, from length to checksum. */
  profiles: Span[];
  exif?: Span;
  /** Where the pixels start. */
  pixels?: number;
}

function isProfile({ source, offset, length }: Span): boolean {
  if (length < KEYWORD.length) return false;
  return decodeLatin1(source.read(offset, KEYWORD.length)).toLowerCase() === KEYWORD.toLowerCase();
}

/** Text may follow the pixels, so this walks to the end. */
function readChunks(reader: RangeReader, found: Chunks): void {
  for (;;) {
    const offset = reader.position;
    const length = reader.u32();
    const type = decodeLatin1(reader.bytes(4));
    if (!/^[a-z]{4}$/i.test(type)) throw reader.error('corrupt', 'a chunk has no valid type');
    if (type === 'IDAT' || type === 'IEND') found.pixels ??= offset;
    if (type === 'IEND') return;
    const data = reader.span(length);
    reader.skip(4);
    if (type === 'eXIf') found.exif ??= data;
    if (TEXT_TYPES.includes(type) && isProfile(data)) {
      found.profiles.push({ ...data, offset, length: reader.position - offset });
    }
  }
}

function decodeChunk(chunk: Span, options: LimitOptions): Uint8Array {
  const checked = readSpan(chunk, READING, options).subarray(4, -4);
  const end = new RangeReader(chunk, READING);
  end.skip(chunk.length - 4);
  if (end.u32() !== crc32(checked)) throw end.error('corrupt', 'the checksum is wrong');
  return decodeProfile(decodeLatin1(checked.subarray(0, 4)), checked.subarray(4), options);
}

function encodeChunk(data: Uint8Array): Uint8Array {
  const checked = new ByteWriter().latin1('zTXt').bytes(data).finish();
  return new ByteWriter().u32(data.length).bytes(checked).u32(crc32(checked)).finish();
}

/** PNG: the block is in a text chunk. */
export const png: Container = {
  recognises: (head) => hasSignature(head, SIGNATURE.slice(0, 4)),
  open(source, options) {
    const reader = new RangeReader({ source, offset: 0, length: source.size }, 'the PNG chunks');
    if (!hasSignature(reader.bytes(16), `${SIGNATURE}\0\0\0\x0dIHDR`)) {
      throw reader.error('corrupt', 'the PNG header is damaged');
    }
    const size = { width: reader.u32(), height: reader.u32() };
    reader.position = SIGNATURE.length;
    const found: Chunks = { profiles: [] };
    const damage = attempt(() => readChunks(reader, found)) ?? undefined;
    const { profiles, exif, pixels = reader.position } = found;
    if (damage && profiles.length === 0) throw damage;
    return {
      format: 'png',
      size,
      exif,
      damage,
      // As in ImageMagick, a later profile takes the place of an earlier one.
      block: spanOf(concatBytes(profiles.slice(-1).map((chunk) => decodeChunk(chunk, options)))),
      rewrite: (block) =>
        replaceRanges(
          profiles,
          pixels,
          block.length > 0 ? [encodeChunk(encodeProfile(block))] : [],
        ),
    };
  },
};
