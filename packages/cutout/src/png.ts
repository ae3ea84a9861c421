import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { ByteWriter, crc32 } from '@knotwork/core';
import type { Raster } from './raster.js';

const RGBA_8_BITS = Uint8Array.of(8, 6, 0, 0, 0);
const FILTER_UP = 2;
const METRES = 1;
const HIGH_BITS = 0x80808080 | 0;

/** Each pixel less the one above it. The four bytes are subtracted at once, with no carry between them. */
function filterRow(
  pixels: Int32Array,
  start: number,
  width: number,
  target: DataView,
  offset: number,
): void {
  for (let at = start, to = offset; at < start + width; at++, to += 4) {
    const own = pixels[at]!;
    const above = start > 0 ? pixels[at - width]! : 0;
    if (own !== above)
      target.setInt32(
        to,
        ((own | HIGH_BITS) - (above & ~HIGH_BITS)) ^ ((own ^ ~above) & HIGH_BITS),
        true,
      );
  }
}

function filtered({ data, width, height }: Raster): Uint8Array {
  const aligned = data.byteOffset % 4 === 0 ? data : Uint8Array.from(data);
  const pixels = new Int32Array(aligned.buffer, aligned.byteOffset, width * height);
  const rows = new Uint8Array((4 * width + 1) * height);
  const target = new DataView(rows.buffer);
  for (let y = 0, offset = 0; y < height; y++, offset += 4 * width + 1) {
    rows[offset] = FILTER_UP;
    filterRow(pixels, y * width, width, target, offset + 1);
  }
  return rows;
}

function chunk(type: string, data: Uint8Array): Uint8Array[] {
  const start = new ByteWriter().u32(data.length).fourCC(type).finish();
  // Node has had its own since 20.15.
  const crc =
    zlib.crc32 === undefined
      ? crc32(Buffer.concat([start.subarray(4), data]))
      : zlib.crc32(data, zlib.crc32(type));
  return [start, data, new ByteWriter().u32(crc).finish()];
}

/**
 * RGBA as PNG. For a photograph, one filter and zlib's run-length strategy give a smaller file than
 * sharp's default in less time, and sharp cannot be asked for either.
 */
export async function encodePng(raster: Raster, pixelsPerInch: number): Promise<Uint8Array> {
  const packed = await promisify(zlib.deflate)(filtered(raster), {
    strategy: zlib.constants.Z_RLE,
    chunkSize: Math.max(1 << 14, raster.data.length >> 1),
  });
  const perMetre = Math.round(pixelsPerInch / 0.0254);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    ...chunk(
      'IHDR',
      new ByteWriter().u32(raster.width).u32(raster.height).bytes(RGBA_8_BITS).finish(),
    ),
    ...chunk('pHYs', new ByteWriter().u32(perMetre).u32(perMetre).u8(METRES).finish()),
    ...chunk('IDAT', packed),
    ...chunk('IEND', new Uint8Array(0)),
  ]);
}
