import { IDENTITY, multiplyMatrices, outlineStroke, transformArea } from '@knotwork/geometry';
import type { Area, Box, Color, DrawingNode, Matrix } from '@knotwork/geometry';
import { parseLength } from '../values/numbers.js';
import { labelOf, type Element } from '../xml/tree.js';
import { follow, styleInPlace, type Context } from './context.js';
import { boxOf, clipped, grouped, transformed } from './nodes.js';
import { ownTransform } from './own-transform.js';
import { cutTo } from './viewport.js';
import { entering, spend } from './work.js';

/** The regions whose intersection a clip or mask lets through. */
interface Window {
  area: Area;
  also: Area[];
  /** Whether a clip on one shape among several had to be passed over. */
  inexact: boolean;
}

/** In a luminance mask, paint this dark hides instead of showing. */
const DARK = 0.1;

function hides({ red, green, blue }: Color): boolean {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < DARK;
}

function windowOf(
  content: DrawingNode | undefined,
  byLuminance: boolean,
  context: Context,
): Window {
  const window: Window = { area: [], also: [], inexact: false };
  function paint(area: Area, color: Color, matrix: Matrix): void {
    const operation = byLuminance && hides(color) ? 'subtract' : 'union';
    for (const part of transformArea(area, matrix)) window.area.push({ ...part, operation });
  }
  function visit(node: DrawingNode, outer: Matrix, alone: boolean): void {
    const matrix = multiplyMatrices(outer, node.transform ?? IDENTITY);
    if (node.clip && alone) window.also.push(transformArea(node.clip, matrix));
    else if (node.clip) window.inexact = true;
    if (node.kind === 'group') {
      for (const child of node.children) visit(child, matrix, alone && node.children.length === 1);
    } else if (node.kind === 'path') {
      const { area, fill, stroke } = node;
      if (fill) paint(area, fill, matrix);
      if (!stroke) return;
      const outline = outlineStroke(area[0]!.subpaths, stroke, context.reading.options);
      const dashes = stroke.dashes ? outline.flatMap(({ subpaths }) => subpaths) : [];
      for (const { knots } of dashes) spend(knots.length, context.reading);
      paint(outline, stroke.color, matrix);
    }
  }
  if (content) visit(content, IDENTITY, true);
  return window;
}

/** Draws the children of a `clipPath` or `mask` in the space of the node that it applies to. */
function contentOf(source: Element, node: DrawingNode, inner: Context): DrawingNode | undefined {
  const { clipPathUnits, maskContentUnits } = source.attributes;
  let content = grouped(source.children.map((child) => inner.reading.draw(child, inner)));
  if (content && (clipPathUnits ?? maskContentUnits) === 'objectBoundingBox') {
    const { x, y, width, height } = boxOf(node);
    content = transformed(content, [width, 0, 0, height, x, y]);
  }
  return content && inner.clipping ? transformed(content, ownTransform(inner)) : content;
}

/** The rectangle outside which a mask hides everything. */
function maskRegion({ attributes }: Element, node: DrawingNode, { viewport, style }: Context): Box {
  const inUserSpace = attributes.maskUnits === 'userSpaceOnUse';
  const frame = inUserSpace ? { ...viewport, x: 0, y: 0 } : boxOf(node);
  const length = (name: keyof Box, whole: number, usualShare: number): number => {
    const stated = parseLength(attributes[name] ?? '', inUserSpace ? whole : 1, style.fontSize);
    return stated === undefined ? usualShare * whole : stated * (inUserSpace ? 1 : whole);
  };
  return {
    x: frame.x + length('x', frame.width, -0.1),
    y: frame.y + length('y', frame.height, -0.1),
    width: length('width', frame.width, 1.2),
    height: length('height', frame.height, 1.2),
  };
}

/**
 * Applies an element's `clip-path` or `mask`. A mask becomes a clip of its light shapes less its
 * dark ones, which is exact for the black and white masks that drawing programs write.
 */
export function cutBy(
  property: 'clip-path' | 'mask',
  node: DrawingNode,
  element: Element,
  context: Context,
): DrawingNode | undefined {
  const { reading } = context;
  const value = context.style[property];
  if (value === 'none') return node;
  const clipping = property === 'clip-path';
  const source = /^url\(/i.test(value) ? follow(element, value, reading) : null;
  if (source?.name !== (clipping ? 'clipPath' : 'mask')) {
    if (source !== undefined) reading.notes.ignored(element, property, value);
    return node;
  }
  if (!clipping)
    reading.notes.add(
      'mask-approximated',
      element,
      `the mask ${labelOf(source)} became a hard-edged clip`,
    );
  return entering(source, reading, () => {
    const inner = { ...context, style: styleInPlace(source, reading), clipping };
    const byLuminance = !clipping && inner.style['mask-type'] !== 'alpha';
    const { area, also, inexact } = windowOf(contentOf(source, node, inner), byLuminance, context);
    if (inexact)
      reading.notes.add('clip-ignored', source, 'a clip on one of its shapes was ignored');
    if (area.length === 0) return undefined;
    const cut = [area, ...also].reduce(clipped, node);
    if (clipping) return cutBy(property, cut, source, inner);
    const region = maskRegion(source, node, context);
    return region.width > 0 && region.height > 0 ? cutTo(cut, region) : undefined;
  });
}
