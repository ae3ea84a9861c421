import type { LimitOptions } from '@knotwork/core';
import type { Box, DrawingNode, Matrix } from '@knotwork/geometry';
import type { Cascade } from '../css/cascade.js';
import { computeStyle, INITIAL_STYLE, type Style } from '../css/style.js';
import type { Notes } from '../notes.js';
import { parseUrl } from '../values/color.js';
import { parseLength } from '../values/numbers.js';
import { findTarget, type Element, type Tree } from '../xml/tree.js';

/** What all the elements of one document share. */
export interface Reading {
  tree: Tree;
  cascade: Cascade;
  notes: Notes;
  options: LimitOptions;
  /** The elements being drawn, to find references that lead back to themselves. */
  active: Set<Element>;
  /** The elements that were drawn before, and the work that drawing has taken. */
  seen: Set<Element>;
  work: number;
  /** Draws an element under a parent. Clips and masks call it for their content. */
  draw(element: Element, parent: Context): DrawingNode | undefined;
}

/** Where an element is drawn. */
export interface Context {
  reading: Reading;
  style: Style;
  /** What percentages refer to. */
  viewport: Box;
  /** From here to CSS pixels. */
  matrix: Matrix;
  /** Inside a `clipPath`, where only geometry counts. */
  clipping: boolean;
}

export type Axis = 'width' | 'height' | 'diagonal';

export function resolveLength(
  text: string,
  axis: Axis,
  { viewport, style }: Context,
): number | undefined {
  const whole =
    axis === 'diagonal' ? Math.hypot(viewport.width, viewport.height) / Math.SQRT2 : viewport[axis];
  return parseLength(text, whole, style.fontSize);
}

/** CSS can set the geometry of shapes too, and the attributes are the weakest declarations. */
export function geometryOf(
  element: Element,
  name: string,
  { reading }: Context,
): string | undefined {
  return reading.cascade(element).findLast(({ property }) => property === name)?.value;
}

/** A length attribute in user units; `undefined` if it is absent, automatic or wrong. */
export function lengthOf(
  element: Element,
  name: string,
  axis: Axis,
  context: Context,
): number | undefined {
  const text = geometryOf(element, name, context);
  if (!text || text === 'auto') return undefined;
  const length = resolveLength(text, axis, context);
  if (length === undefined) context.reading.notes.ignored(element, name, text);
  return length;
}

export function styleOf(element: Element, parent: Style, { cascade, notes }: Reading): Style {
  return computeStyle(element, cascade(element), parent, notes);
}

/** The style of an element where it stands in the document, as opposed to where it is used. */
export function styleInPlace(element: Element, reading: Reading): Style {
  reading.work++;
  return styleOf(
    element,
    element.parent ? styleInPlace(element.parent, reading) : INITIAL_STYLE,
    reading,
  );
}

/** The element that a reference or `url()` of `from` stands for. If there is none, that is noted. */
export function follow(from: Element, text: string, reading: Reading): Element | undefined {
  const reference = parseUrl(text)?.[0] ?? text;
  const target = findTarget(reference, reading.tree);
  if (!target) {
    const where = reference.startsWith('#')
      ? 'is not in the file'
      : 'is in another file, and was not fetched';
    reading.notes.add(
      'missing-reference',
      from,
      `${JSON.stringify(reference.slice(0, 60))} ${where}`,
    );
  }
  return target;
}
