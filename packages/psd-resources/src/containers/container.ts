import type { ByteSource, KnotworkError, LimitOptions, Piece } from '@knotwork/core';
import type { PathSize } from '@knotwork/path-records';
import type { LayerSection } from '../layers/section.js';
import type { ContainerFormat } from '../model.js';
import type { Span } from '../range-reader.js';

/** A change to a file: `pieces` take the place of `length` bytes at `offset`. */
export interface Splice {
  offset: number;
  length: number;
  pieces: Piece[];
}

/** Where one file keeps what Photoshop adds to it. */
export interface Layout {
  format: ContainerFormat;
  size?: PathSize;
  /** The image resources; of no length if there are none. */
  block: Span;
  /** The block came from a single JPEG segment, so it may be the start of a longer one. */
  oneSegment?: boolean;
  /** Damage that did not keep the resources from being found. It rules out writing. */
  damage?: KnotworkError;
  /** Finds the layers and the tagged blocks beside them, in a file that can have those. */
  layers?: () => LayerSection;
  /** The EXIF data, which has the layout of a TIFF file. */
  exif?: Span;
  /** The changes that give the file another block, and apply a change to its tagged blocks. */
  rewrite(block: Uint8Array, tagged?: Splice): Splice[];
}

/** A kind of file that carries image resources. */
export interface Container {
  recognises(head: Uint8Array, size: number): boolean;
  open(source: ByteSource, options: LimitOptions): Layout;
}

export function lengthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((total, piece) => total + piece.length, 0);
}

/** How many bytes the changes add. */
export function growthOf(splices: readonly Splice[]): number {
  return splices.reduce((total, { pieces, length }) => total + lengthOf(pieces) - length, 0);
}

/** A range of the original with changes, which must not overlap, applied to it. */
export function applySplices(
  { offset, length }: Omit<Span, 'source'>,
  splices: readonly Splice[],
): Piece[] {
  let position = offset;
  const pieces = splices
    .toSorted((a, b) => a.offset - b.offset)
    .flatMap((splice) => {
      const kept = { offset: position, length: splice.offset - position };
      position = splice.offset + splice.length;
      return [kept, ...splice.pieces];
    });
  pieces.push({ offset: position, length: offset + length - position });
  return pieces.filter((piece) => piece.length > 0);
}

/** Puts `pieces` in the place of the first range, or else at `fallback`, and drops the others. */
export function replaceRanges(
  ranges: readonly Omit<Span, 'source'>[],
  fallback: number,
  pieces: Piece[],
): Splice[] {
  if (ranges.length === 0) return [{ offset: fallback, length: 0, pieces }];
  return ranges.map(({ offset, length }, i) => ({ offset, length, pieces: i === 0 ? pieces : [] }));
}

/** A span as a source of its own. */
export function sourceOf({ source, offset, length }: Span): ByteSource {
  return { size: length, read: (at, count) => source.read(offset + at, count) };
}
