import {
  concatBytes,
  hasSignature,
  readRange,
  readTiffDirectory,
  type ByteSource,
} from '@knotwork/core';
import type { Detected } from '../../adapter.js';

export type Metadata = 'icc' | 'xmp' | 'exif' | 'iptc';

const TIFF_TAGS: Partial<Record<Metadata, number>> = { icc: 34675, xmp: 700, iptc: 33723 };
const JPEG_SEGMENTS: Partial<Record<Metadata, [marker: number, header: string]>> = {
  icc: [0xe2, 'ICC_PROFILE\0'],
  xmp: [0xe1, 'http://ns.adobe.com/xap/1.0/\0'],
  exif: [0xe1, 'Exif\0\0'],
};
const START_OF_SCAN = 0xda;

function segmentsOf(source: ByteSource, marker: number, header: string): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let offset = 2; offset + 4 <= source.size;) {
    const [lead, kind, high = 0, low = 0] = source.read(offset, 4);
    if (lead !== 0xff || kind === 0xff) offset++;
    else if (kind === START_OF_SCAN) break;
    else {
      const length = high * 256 + low;
      const data =
        kind === marker ? readRange(source, offset + 4, length - 2, 'a JPEG segment') : undefined;
      if (data && hasSignature(data, header)) found.push(data.subarray(header.length));
      offset += 2 + length;
    }
  }
  return found;
}

/** JPEG and TIFF keep metadata in places of their own, which a PSD file keeps as image resources. */
export function ownMetadata({ source, format }: Detected, which: Metadata): Uint8Array | undefined {
  if (format === 'tiff') {
    const entry = readTiffDirectory(source).entries.find(({ tag }) => tag === TIFF_TAGS[which]);
    return entry && readRange(source, entry.offset, entry.length, `TIFF tag ${entry.tag}`);
  }
  const place = format === 'jpeg' ? JPEG_SEGMENTS[which] : undefined;
  const parts = place ? segmentsOf(source, ...place) : [];
  if (which !== 'icc' || parts.length === 0) return parts[0];
  // Each part of a profile starts with its number and the number of parts.
  if (parts.length < parts[0]![1]!) return undefined;
  return concatBytes(parts.sort((a, b) => a[0]! - b[0]!).map((part) => part.subarray(2)));
}
