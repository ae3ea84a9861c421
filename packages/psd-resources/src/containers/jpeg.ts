import { ByteWriter, concatBytes, hasSignature, KnotworkError, readRange } from '@knotwork/core';
import type { ByteSource } from '@knotwork/core';
import type { PathSize } from '@knotwork/path-records';
import { spanOf } from '../block.js';
import { attempt, type Span } from '../range-reader.js';
import { replaceRanges, type Container } from './container.js';
import { shiftPictures } from './jpeg-mpf.js';

export const APP13_HEADER = 'Photoshop 3.0\0';
const OLD_HEADER = 'Adobe_Photoshop2.5:';
const OLD_HEADER_SIZE = 27;
/** Where Photoshop cuts a block, even in the middle of a resource. */
const SEGMENT_DATA = 65_490;
/** Decoders pass over stray bytes between segments. More than a few mean that a length is wrong. */
const MAX_STRAY_BYTES = 32;
const READING = 'the JPEG segments';

const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const APP0 = 0xe0;
const APP1 = 0xe1;
const APP2 = 0xe2;
const APP13 = 0xed;

interface Segments {
  size?: PathSize;
  exif?: Span;
  /** The index of a multi-picture file. */
  pictures?: Span;
  /** The APP13 segments that hold resources, and their shares of the block. */
  ranges: Span[];
  parts: Uint8Array[];
  /** The end of the JFIF and EXIF segments, which must come first. */
  leadEnd: number;
}

/** The markers in between define Huffman tables and arithmetic coding. */
function isFrameMarker(marker: number): boolean {
  return marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
}

function isLoneMarker(marker: number): boolean {
  return marker === 0x01 || (marker >= 0xd0 && marker <= 0xd7);
}

function noteSegment(found: Segments, marker: number, segment: Span): void {
  const { source, offset, length } = segment;
  const after = (skipped: number): Span => ({
    source,
    offset: offset + 4 + skipped,
    length: length - 4 - skipped,
  });
  const head = readRange(source, offset + 4, Math.min(length - 4, OLD_HEADER_SIZE), READING);
  if (offset === found.leadEnd && (marker === APP0 || marker === APP1)) found.leadEnd += length;
  if (isFrameMarker(marker) && head.length >= 5) {
    found.size ??= { height: head[1]! * 256 + head[2]!, width: head[3]! * 256 + head[4]! };
  } else if (marker === APP1 && hasSignature(head, 'Exif\0\0')) found.exif ??= after(6);
  else if (marker === APP2 && hasSignature(head, 'MPF\0')) found.pictures ??= after(4);
  else if (
    marker === APP13 &&
    (hasSignature(head, APP13_HEADER) || hasSignature(head, OLD_HEADER))
  ) {
    const part = after(hasSignature(head, OLD_HEADER) ? OLD_HEADER_SIZE : APP13_HEADER.length);
    found.parts.push(readRange(source, part.offset, part.length, READING));
    found.ranges.push(segment);
  }
}

function corrupt(message: string, offset: number): KnotworkError {
  return new KnotworkError('corrupt', message, { offset, reading: READING });
}

/** Walks the segments up to the first scan, where the pixels start. */
function readSegments(source: ByteSource, found: Segments): void {
  let stray = 0;
  for (let offset = 2; ;) {
    const head = readRange(source, offset, 4, READING);
    const marker = head[1]!;
    if (head[0] !== 0xff || marker === 0xff || marker === 0) {
      if (head[0] !== 0xff && head[0] !== 0 && ++stray > MAX_STRAY_BYTES) {
        throw corrupt('there is no segment where one should start', offset);
      }
      offset++;
    } else if (isLoneMarker(marker)) offset += 2;
    else if (marker === START_OF_SCAN && found.size) return;
    else if (marker < 0xc0 || (marker >= 0xd8 && marker <= START_OF_SCAN)) {
      const problem = marker === END_OF_IMAGE ? 'ends before its pixels' : 'has a misplaced marker';
      throw corrupt(`the image ${problem}`, offset);
    } else {
      const length = 2 + head[2]! * 256 + head[3]!;
      if (length < 4) throw corrupt('a segment is shorter than its own header', offset);
      noteSegment(found, marker, { source, offset, length });
      offset += length;
    }
  }
}

function encodeSegments(block: Uint8Array): Uint8Array {
  const writer = new ByteWriter();
  for (let at = 0; at < block.length; at += SEGMENT_DATA) {
    const part = block.subarray(at, at + SEGMENT_DATA);
    writer.u8(0xff).u8(APP13);
    writer.u16(2 + APP13_HEADER.length + part.length);
    writer.latin1(APP13_HEADER).bytes(part);
  }
  return writer.finish();
}

/** JPEG: the block is spread over APP13 segments. */
export const jpeg: Container = {
  recognises: (head) => hasSignature(head, '\xff\xd8\xff'),
  open(source) {
    const found: Segments = { ranges: [], parts: [], leadEnd: 2 };
    const damage = attempt(() => readSegments(source, found)) ?? undefined;
    const { size, exif, pictures, ranges, parts, leadEnd } = found;
    if (damage && (!size || parts.length === 0)) throw damage;
    return {
      format: 'jpeg',
      size,
      exif,
      damage,
      block: spanOf(parts.length === 1 ? parts[0]! : concatBytes(parts)),
      oneSegment: parts.length === 1,
      rewrite(block) {
        const splices = replaceRanges(ranges, leadEnd, [encodeSegments(block)]);
        return pictures ? [...splices, ...shiftPictures(pictures, splices)] : splices;
      },
    };
  },
};
