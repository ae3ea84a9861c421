import { ByteWriter } from '@knotwork/core';
import type { Size } from '../raster.js';

const SHORT = 3;
const LONG = 4;
const UNDEFINED = 7;
const PHOTOMETRIC: Record<number, number> = { 1: 1, 3: 2, 4: 5 };
const UNASSOCIATED_ALPHA = 2;

/** What the samples of a plain TIFF are. */
export interface SampleLayout extends Size {
  depth: number;
  /** 1 for grey, 3 for RGB, 4 for CMYK. */
  colours: number;
  /** Alpha follows the colours. */
  transparent: boolean;
  profile: Uint8Array | undefined;
}

/**
 * An uncompressed TIFF, whose samples `fill` writes, interleaved and big-endian. sharp takes a
 * profile, and CMYK, only from a file, not with raw pixels.
 */
export function plainTiff(layout: SampleLayout, fill: (samples: Uint8Array) => void): Uint8Array {
  const { width, height, depth, colours, transparent, profile = new Uint8Array(0) } = layout;
  const channels = colours + Number(transparent);
  const size = (width * height * channels * depth) / 8;
  // The pixels, the profile and then the directory, each at an even offset.
  const even = (offset: number): number => offset + (offset % 2);
  const profileAt = even(8 + size);
  const directoryAt = even(profileAt + profile.length);
  const fields: [tag: number, type: number, count: number, value: number][] = [
    [256, LONG, 1, width],
    [257, LONG, 1, height],
    [258, SHORT, 1, depth],
    [262, SHORT, 1, PHOTOMETRIC[colours]!],
    [273, LONG, 1, 8],
    [277, SHORT, 1, channels],
    [278, LONG, 1, height],
    [279, LONG, 1, size],
  ];
  if (transparent) fields.push([338, SHORT, 1, UNASSOCIATED_ALPHA]);
  if (profile.length > 4) fields.push([34675, UNDEFINED, profile.length, profileAt]);
  const writer = new ByteWriter().u16(fields.length);
  for (const [tag, type, count, value] of fields) {
    writer
      .u16(tag)
      .u16(type)
      .u32(count)
      .u32(type === SHORT ? value * 0x10000 : value);
  }
  const directory = writer.u32(0).finish();
  const tiff = new Uint8Array(directoryAt + directory.length);
  tiff.set(new ByteWriter().u32(0x4d4d002a).u32(directoryAt).finish());
  fill(tiff.subarray(8, 8 + size));
  tiff.set(profile, profileAt);
  tiff.set(directory, directoryAt);
  return tiff;
}
