import { ByteWriter } from '@knotwork/core';
import { zlibSync } from 'fflate';
import { checkTexture, type Texture } from '../texture.js';
import { bitsOf, viewOf } from './image.js';
import { DEFLATE } from './tiff-blocks.js';
import { FLOAT_SAMPLES, RGB, TAGS } from './tiff-layout.js';

const SHORT = 3;
const LONG = 4;
const STRIP_BYTES = 256 * 1024;
/** Readers multiply the colours by an alpha that is tagged unassociated, and leave this one alone. */
const ASSOCIATED_ALPHA = 1;

type Field = [tag: number, type: typeof SHORT | typeof LONG, values: number[]];

function encodeStrip(bits: Uint32Array): Uint8Array {
  const bytes = new Uint8Array(bits.length * 4);
  const view = viewOf(bytes);
  for (let i = 0; i < bits.length; i++) view.setUint32(i * 4, bits[i]!, true);
  return zlibSync(bytes, { level: 4 });
}

/** Writes the last directory of a file, followed by the values that do not fit in it. */
function writeDirectory(writer: ByteWriter, fields: readonly Field[]): void {
  const overflowStart = writer.length + 2 + fields.length * 12 + 4;
  const overflow = new ByteWriter({ littleEndian: true });
  writer.u16(fields.length);
  for (const [tag, type, values] of fields) {
    writer.u16(tag).u16(type).u32(values.length);
    const start = writer.length;
    const inline = values.length <= (type === SHORT ? 2 : 1);
    if (!inline) writer.u32(overflowStart + overflow.length);
    for (const value of values) (inline ? writer : overflow)[type === SHORT ? 'u16' : 'u32'](value);
    writer.pad(4, start);
  }
  writer.u32(0).bytes(overflow.finish());
}

/** A 32-bit float RGBA TIFF file with Deflate compression. Every value is stored as it is. */
export function encodeTiff(texture: Texture): Uint8Array {
  checkTexture(texture);
  const { width, height } = texture;
  const bits = bitsOf(texture.data);
  const rowsPerStrip = Math.min(height, Math.ceil(STRIP_BYTES / (width * 16)));
  const writer = new ByteWriter({ littleEndian: true }).latin1('II*\0').zeros(4);
  const offsets: number[] = [];
  const lengths: number[] = [];
  for (let y = 0; y < height; y += rowsPerStrip) {
    const strip = encodeStrip(bits.subarray(y * width * 4, (y + rowsPerStrip) * width * 4));
    offsets.push(writer.length);
    lengths.push(strip.length);
    writer.bytes(strip).pad(2);
  }
  const directoryOffset = writer.length;
  // No predictor: several readers fail on the float one, or misread it.
  writeDirectory(writer, [
    [TAGS.imageWidth, LONG, [width]],
    [TAGS.imageLength, LONG, [height]],
    [TAGS.bitsPerSample, SHORT, [32, 32, 32, 32]],
    [TAGS.compression, SHORT, [DEFLATE]],
    [TAGS.photometric, SHORT, [RGB]],
    [TAGS.stripOffsets, LONG, offsets],
    [TAGS.samplesPerPixel, SHORT, [4]],
    [TAGS.rowsPerStrip, LONG, [rowsPerStrip]],
    [TAGS.stripByteCounts, LONG, lengths],
    [TAGS.planarConfiguration, SHORT, [1]],
    [TAGS.extraSamples, SHORT, [ASSOCIATED_ALPHA]],
    [TAGS.sampleFormat, SHORT, new Array<number>(4).fill(FLOAT_SAMPLES)],
  ]);
  const bytes = writer.finish();
  viewOf(bytes).setUint32(4, directoryOffset, true);
  return bytes;
}
