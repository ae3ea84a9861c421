import { KnotworkError, type Warning } from '@knotwork/core';
import { countGx, decodeGx, gxToDrawing } from '@knotwork/gx-stream';
import type { Opener } from '../../adapter.js';
import type { Item } from '../../model.js';
import { attempt, distinct, locateStreams, storedShapes } from './streams.js';

export const open: Opener['open'] = (file, { limits }) => {
  const { streams, warnings: fileWarnings } = locateStreams(file);
  const results = streams.map(({ stream, offset }) =>
    attempt(() => decodeGx(stream, { base: offset, limits })),
  );
  // One damaged page does not keep the others from being read.
  const [first] = results;
  if (first instanceof KnotworkError && results.every((result) => result instanceof KnotworkError))
    throw first;
  const kind = file.format === 'pdd' ? 'page' : 'drawing';
  const items = results.map((result, i): Item => {
    const info = { index: i + 1, kind, name: '', clipping: false } as const;
    if (result instanceof KnotworkError)
      return { ...info, ...countGx([]), draw: () => Promise.reject(result) };
    const [{ shapes }, { paper }] = [result, streams[i]!];
    const draw: Item['draw'] = () =>
      new Promise((resolve) => resolve(gxToDrawing(shapes, { viewBox: paper, limits })));
    const item = { ...info, ...countGx(shapes), draw };
    storedShapes.set(item, { shapes, paper });
    return item;
  });
  const warnings = results.flatMap((result, i): Warning[] => {
    if (!(result instanceof KnotworkError)) return result.warnings;
    const message = `${kind} ${i + 1} cannot be drawn: ${result.message}`;
    return [{ code: 'gx-damaged-page', message, offset: result.offset }];
  });
  const { width = null, height = null } = streams[0]?.paper ?? {};
  return {
    format: file.format,
    width,
    height,
    items,
    warnings: distinct([...fileWarnings, ...warnings]),
  };
};
