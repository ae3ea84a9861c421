import { ByteWriter } from '@knotwork/core';
import type { Composite } from './composite.js';

const SHORT = 3;
const LONG = 4;
const UNDEFINED = 7;
const PHOTOMETRIC: Record<number, number> = { 1: 1, 3: 2, 4: 5 };
const UNASSOCIATED_ALPHA = 2;

/** Interleaves the planes into `target`, with the white matte taken out and CMYK as amounts of ink. */
function writeSamples(
  { width, height, depth, colours, transparent, planes }: Composite,
  target: Uint8Array,
): void {
  const count = width * height;
  const channels = colours + Number(transparent);
  const deep = depth === 16;
  const white = deep ? 0xffff : 0xff;
  const sample = (at: number): number =>
    deep ? (planes[2 * at]! << 8) | planes[2 * at + 1]! : planes[at]!;
  for (let channel = 0; channel < channels; channel++) {
    const matted = transparent && channel < colours;
    const flip = colours === 4 && channel < colours ? white : 0;
    for (let i = 0, to = channel; i < count; i++, to += channels) {
      let value = sample(channel * count + i);
      const alpha = matted ? sample(colours * count + i) : white;
      if (alpha > 0 && alpha < white)
        value = Math.max(0, Math.round(white - ((white - value) * white) / alpha));
      value ^= flip;
      if (deep) {
        target[2 * to] = value >> 8;
        target[2 * to + 1] = value;
      } else target[to] = value;
    }
  }
}

/** An uncompressed TIFF. sharp takes a profile, and CMYK, only from a file, not with raw pixels. */
export function compositeToTiff(composite: Composite): Uint8Array {
  const {
    width,
    height,
    depth,
    colours,
    transparent,
    planes,
    profile = new Uint8Array(0),
  } = composite;
  // The pixels, the profile and then the directory, each at an even offset.
  const even = (offset: number): number => offset + (offset % 2);
  const profileAt = even(8 + planes.length);
  const directoryAt = even(profileAt + profile.length);
  const fields: [tag: number, type: number, count: number, value: number][] = [
    [256, LONG, 1, width],
    [257, LONG, 1, height],
    [258, SHORT, 1, depth],
    [262, SHORT, 1, PHOTOMETRIC[colours]!],
    [273, LONG, 1, 8],
    [277, SHORT, 1, colours + Number(transparent)],
    [278, LONG, 1, height],
    [279, LONG, 1, planes.length],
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
  writeSamples(composite, tiff.subarray(8));
  tiff.set(profile, profileAt);
  tiff.set(directory, directoryAt);
  return tiff;
}
