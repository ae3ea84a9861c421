import { readTiffDirectory, readTiffNumbers, ByteWriter } from '@knotwork/core';
import type { ByteSource, TiffDirectory, TiffEntry } from '@knotwork/core';
import { attempt, RangeReader } from '../range-reader.js';

/** A run of bytes in the file. */
export interface Extent {
  offset: number;
  length: number;
}

/** The tags that hold the offsets and the sizes of strips, and of tiles. */
const PIXEL_TAGS = [
  [273, 279],
  [324, 325],
] as const;

/** The bytes of a directory: its count, its entries and the offset of the next one. */
export function extentOf({ offset, big, entries }: TiffDirectory): Extent {
  return { offset, length: big ? 16 + entries.length * 20 : 6 + entries.length * 12 };
}

/** The offset of the directory after this one, or 0. */
export function nextOffset(source: ByteSource, directory: TiffDirectory): number {
  const { offset, length } = extentOf(directory);
  const size = directory.big ? 8 : 4;
  const span = { source, offset: offset + length - size, length: size };
  return new RangeReader(span, 'the TIFF directory', directory.littleEndian).size(directory.big);
}

/** The directory at `offset`, read as if the header pointed to it. */
function directoryAt(source: ByteSource, first: TiffDirectory, offset: number): TiffDirectory {
  const writer = new ByteWriter(first).bytes(source.read(0, first.big ? 8 : 4));
  const header = (first.big ? writer.u64(offset) : writer.u32(offset)).finish();
  return readTiffDirectory({
    size: source.size,
    read: (at, length) =>
      at + length <= header.length ? header.subarray(at, at + length) : source.read(at, length),
  });
}

/**
 * Those of `extents` that something else uses too: pixels, another field, or another page, which
 * may share a value with the first. They must not be overwritten.
 */
export function findShared(
  source: ByteSource,
  first: TiffDirectory,
  extents: readonly (Extent | TiffEntry)[],
): Set<Extent> {
  const shared = new Set<Extent>();
  const claim = (offset: number, length: number, owner?: Extent): void => {
    for (const extent of extents) {
      const overlaps = offset < extent.offset + extent.length && extent.offset < offset + length;
      if (overlaps && extent !== owner) shared.add(extent);
    }
  };
  const seen = new Set<number>();
  // Real directories and their tables do not overlap, so together they fit in the file.
  let budget = source.size;
  // Damage ends the chain of pages for every reader.
  attempt(() => {
    for (let page = first; !seen.has(page.offset) && budget > 0;) {
      seen.add(page.offset);
      budget -= extentOf(page).length;
      for (const entry of page.entries) {
        if (entry.length > (page.big ? 8 : 4)) claim(entry.offset, entry.length, entry);
      }
      for (const [offsets, sizes] of PIXEL_TAGS) {
        const lengths = readTiffNumbers(source, page, sizes);
        const starts = readTiffNumbers(source, page, offsets);
        starts.forEach((offset, i) => claim(offset, lengths[i] ?? 1));
        budget -= Math.max(starts.length, lengths.length);
      }
      const next = nextOffset(source, page);
      if (next === 0 || next > source.size || seen.has(next)) return;
      page = directoryAt(source, first, next);
      claim(page.offset, extentOf(page).length);
    }
  });
  return shared;
}
