import {
  ByteWriter,
  concatBytes,
  crc32,
  encodeLatin1,
  KnotworkError,
  toBase64,
} from '@knotwork/core';
import type { ImageNode } from '@knotwork/geometry';
import { zlibSync } from 'fflate';
import { element } from './markup.js';

const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';
/** 8 bits a sample, RGBA, deflate, adaptive filters, not interlaced. */
const PIXEL_FORMAT = [8, 6, 0, 0, 0];
const FILTER_UP = 2;

function chunk(type: string, data: Uint8Array): Uint8Array {
  const body = new ByteWriter().fourCC(type).bytes(data).finish();
  return new ByteWriter().u32(data.length).bytes(body).u32(crc32(body)).finish();
}

function encodePng({ width, height, rgba }: ImageNode): Uint8Array {
  const stride = 4 * width;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    rows[to++] = FILTER_UP;
    for (let x = 0; x < stride; x++, from++) {
      rows[to++] = rgba[from]! - (y > 0 ? rgba[from - stride]! : 0);
    }
  }
  return concatBytes([
    encodeLatin1(PNG_SIGNATURE),
    chunk(
      'IHDR',
      new ByteWriter().u32(width).u32(height).bytes(Uint8Array.from(PIXEL_FORMAT)).finish(),
    ),
    chunk('IDAT', zlibSync(rows)),
    chunk('IEND', new Uint8Array()),
  ]);
}

/** A bitmap as an embedded PNG whose pixels stay square when enlarged. */
export function imageElement(node: ImageNode): string {
  const { width, height, rgba } = node;
  if (rgba.length !== 4 * width * height) {
    const message = `an image of ${width} x ${height} has ${rgba.length} bytes of RGBA`;
    throw new KnotworkError('invalid-argument', message);
  }
  if (rgba.length === 0) return '';
  return element('image', {
    width,
    height,
    // SVG 1.1 renderers know only the first form, and browsers obey only the second.
    'image-rendering': 'optimizeSpeed',
    style: 'image-rendering:pixelated',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    'xlink:href': `data:image/png;base64,${toBase64(encodePng(node))}`,
  });
}
