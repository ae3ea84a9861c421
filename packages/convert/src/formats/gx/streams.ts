import { KnotworkError, type Warning } from '@knotwork/core';
import type { Box } from '@knotwork/geometry';
import { decodePrintFile, findPictStreams, type GxShape } from '@knotwork/gx-stream';
import type { Detected } from '../../adapter.js';
import type { Item } from '../../model.js';

/** A stream in a file, and the paper that it is printed on if it is a page. */
export interface Located {
  stream: Uint8Array;
  offset: number;
  paper?: Box;
}

/** The shapes behind an item, which a GX target copies instead of drawing them. */
export const storedShapes = new WeakMap<Item, { shapes: GxShape[]; paper?: Box }>();

export function locateStreams({ source, format }: Detected): {
  streams: Located[];
  warnings: Warning[];
} {
  const bytes = source.read(0, source.size);
  if (format === 'gx') return { streams: [{ stream: bytes, offset: 0 }], warnings: [] };
  if (format === 'pdd') {
    const { pages, warnings } = decodePrintFile(bytes);
    return { streams: pages, warnings };
  }
  const streams = findPictStreams(bytes).map(({ before, stream }) => ({
    stream,
    offset: before.length,
  }));
  const message = 'this PICT holds only QuickDraw data, and no QuickDraw GX stream';
  return { streams, warnings: streams.length > 0 ? [] : [{ code: 'gx-no-stream', message }] };
}

/** The result of `work`, or the error that bad input made it throw. */
export function attempt<T>(work: () => T): T | KnotworkError {
  try {
    return work();
  } catch (error) {
    if (error instanceof KnotworkError) return error;
    throw error;
  }
}

export function distinct<T extends Warning>(warnings: T[]): T[] {
  return [
    ...new Map(warnings.toReversed().map((warning) => [warning.message, warning])).values(),
  ].reverse();
}
