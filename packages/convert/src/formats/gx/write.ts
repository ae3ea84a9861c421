import type { Warning } from '@knotwork/core';
import type { Box } from '@knotwork/geometry';
import {
  createPageFormat,
  createShape,
  drawingToGx,
  encodeGx,
  encodeJob,
  encodePrintFile,
} from '@knotwork/gx-stream';
import type { GxShape, PrintPage } from '@knotwork/gx-stream';
import type { Writer } from '../../adapter.js';
import type { Item, WriteOptions } from '../../model.js';
import { distinct, storedShapes } from './streams.js';

/** An item as a page: one picture, and its paper. */
async function pageOf(
  item: Item,
  options: WriteOptions,
): Promise<{ shape: GxShape; viewBox: Box; warnings: Warning[] }> {
  const stored = storedShapes.get(item);
  if (stored) {
    const { shapes, paper } = stored;
    const whole = shapes.length === 1 && shapes[0]!.type === 'picture';
    const shape = whole
      ? shapes[0]!
      : createShape({ type: 'picture', items: shapes.map((each) => ({ shape: each })) });
    return { shape, viewBox: paper ?? (await item.draw()).drawing.viewBox, warnings: [] };
  }
  const { drawing, warnings } = await item.draw();
  const fitted = await drawingToGx(drawing, options);
  return { ...fitted, warnings: [...warnings, ...fitted.warnings] };
}

export const writeGx: Writer = async (entries, options) => {
  const { item } = entries[0]!;
  const stored = storedShapes.get(item);
  if (stored) return { bytes: encodeGx(stored.shapes, options), warnings: [] };
  const { shape, warnings } = await pageOf(item, options);
  return { bytes: encodeGx([shape], options), warnings };
};

export const writePdd: Writer = async (entries, options) => {
  const pages: PrintPage[] = [];
  const warnings: Warning[][] = [];
  for (const { item } of entries) {
    const page = await pageOf(item, options);
    pages.push({ format: createPageFormat(page.viewBox), stream: encodeGx([page.shape], options) });
    warnings.push(page.warnings);
  }
  const { item, name: document = item.name } = entries[0]!;
  const job = { pageCount: pages.length, application: 'Knotwork', document, user: '' };
  return {
    bytes: encodePrintFile({ pages }),
    resourceFork: encodeJob(job, pages[0]!.format),
    warnings: distinct(warnings.flat()),
  };
};
