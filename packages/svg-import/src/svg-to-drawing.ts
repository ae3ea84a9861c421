import type { LimitOptions, Warning } from '@knotwork/core';
import type { Drawing } from '@knotwork/geometry';
import { createCascade } from './css/cascade.js';
import type { Reading } from './draw/context.js';
import { drawElement } from './draw/element.js';
import { drawPage } from './draw/page.js';
import { Notes, type SvgWarningCode } from './notes.js';
import { svgText } from './xml/text.js';
import { parseTree, type Element } from './xml/tree.js';

/** A picture that was read from SVG. */
export interface ImportedDrawing {
  /** Its `<title>`, or else the id of a symbol; empty if it has neither. */
  name: string;
  drawing: Drawing;
  /** What was approximated or left out. Each names its element. */
  warnings: Warning<SvgWarningCode>[];
}

function startReading(input: Uint8Array | string, options: LimitOptions): Reading {
  const tree = parseTree(svgText(input, options), options);
  const notes = new Notes();
  const cascade = createCascade(tree, notes);
  return {
    tree,
    cascade,
    notes,
    options,
    active: new Set(),
    seen: new Set(),
    work: 0,
    draw: drawElement,
  };
}

function importPage(element: Element, reading: Reading): ImportedDrawing {
  const title = element.children
    .find(({ name }) => name === 'title')
    ?.text.replace(/\s+/g, ' ')
    .trim();
  const name = title || (element.parent && element.attributes.id) || '';
  if (name.includes('\ufffd')) {
    reading.notes.add(
      'name-damaged',
      element,
      'its name has bytes that are not in the encoding of the file',
    );
  }
  return { name, drawing: drawPage(element, reading), warnings: reading.notes.take() };
}

/** Reads SVG text, or the bytes of an `.svg` or `.svgz` file. Nothing is ever fetched. */
export function svgToDrawing(
  input: Uint8Array | string,
  options: LimitOptions = {},
): ImportedDrawing {
  const reading = startReading(input, options);
  return importPage(reading.tree.root, reading);
}

/** As {@link svgToDrawing}, except that a sprite, which draws nothing itself, gives each of its symbols. */
export function svgToDrawings(
  input: Uint8Array | string,
  options: LimitOptions = {},
): ImportedDrawing[] {
  const reading = startReading(input, options);
  const { root, symbols } = reading.tree;
  const whole = importPage(root, reading);
  if (whole.drawing.children.length > 0 || symbols.length === 0) return [whole];
  const pages = symbols.map((symbol) => importPage(symbol, reading));
  pages[0]!.warnings.unshift(...whole.warnings);
  return pages;
}
