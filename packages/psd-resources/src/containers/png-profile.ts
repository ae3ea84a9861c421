// ImageMagick's convention for data that PNG has no chunk for: a text chunk that holds the kind of
// data, its length and the data in hex, each on lines of their own.
import { ByteWriter, checkLimit, concatBytes, decodeLatin1, encodeLatin1 } from '@knotwork/core';
import { KnotworkError, toHex, type LimitOptions } from '@knotwork/core';
import { Unzlib, zlibSync } from 'fflate';
import { decodeHex } from './hex.js';

export const KEYWORD = 'Raw profile type 8bim\0';
export const READING = 'the 8BIM profile';
const BYTES_PER_LINE = 36;
/** Input is inflated in slices, so that the limit is met before the memory is taken. */
const SLICE = 16 * 1024;
/** After this many slices with no output, the stream has ended and the rest is not part of it. */
const MAX_IDLE_SLICES = 8;

function inflate(packed: Uint8Array, options: LimitOptions): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  let idle = 0;
  const stream = new Unzlib((part) => {
    parts.push(part);
    length += part.length;
    if (part.length > 0) idle = 0;
  });
  for (let at = 0; at < packed.length && idle++ < MAX_IDLE_SLICES; at += SLICE) {
    try {
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
    } catch (cause) {
      throw new KnotworkError('corrupt', 'the text cannot be inflated', {
        reading: READING,
        cause,
      });
    }
    checkLimit('maxBytes', length, `the inflated size of ${READING}`, options);
  }
  return concatBytes(parts);
}

function textOf(type: string, body: Uint8Array, options: LimitOptions): Uint8Array {
  if (type === 'tEXt') return body;
  if (type === 'zTXt') return inflate(body.subarray(1), options);
  // iTXt: a compression flag and method, a language and a translated keyword.
  const text = body.subarray(body.indexOf(0, body.indexOf(0, 2) + 1) + 1);
  return body[0] === 0 ? text : inflate(text, options);
}

/** The data in a text chunk of the given type. */
export function decodeProfile(type: string, data: Uint8Array, options: LimitOptions): Uint8Array {
  const text = textOf(type, data.subarray(KEYWORD.length), options);
  const header = /^\n[^\n]*\n *(\d+)\s/.exec(decodeLatin1(text.subarray(0, 128)));
  if (!header) throw new KnotworkError('corrupt', 'the length is missing', { reading: READING });
  return decodeHex(text.subarray(header[0].length), Number(header[1]), READING);
}

/** The data of a `zTXt` chunk that holds `block`. */
export function encodeProfile(block: Uint8Array): Uint8Array {
  const text = new ByteWriter().latin1(`\n8bim\n${String(block.length).padStart(8)}\n`);
  for (let at = 0; at < block.length; at += BYTES_PER_LINE) {
    text.latin1(`${toHex(block.subarray(at, at + BYTES_PER_LINE))}\n`);
  }
  return concatBytes([encodeLatin1(`${KEYWORD}\0`), zlibSync(text.finish())]);
}
