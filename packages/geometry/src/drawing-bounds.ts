import type { LimitOptions } from '@knotwork/core';
import {
  emptyExtent,
  extentOf,
  extentToBox,
  intersectExtents,
  uniteExtents,
  type Extent,
} from './bounds.js';
import type {
  Area,
  Box,
  Drawing,
  Matrix,
  NodeBase,
  PathNode,
  TextNode,
  TextSpan,
} from './drawing.js';
import { foldDrawing, storedSubpaths, type DrawingFolder } from './drawn.js';
import { areaOf, boxSubpath } from './shapes.js';
import { outlineStroke } from './stroke/outline-stroke.js';
import { transformSubpaths } from './transform.js';

/** A guess at a roomy font, in ems, as none is at hand to measure and a short box cuts text off. */
const ADVANCES = { widest: 1.05, capital: 0.8, other: 0.65 };
const ASCENT = 1;
const DESCENT = 0.3;

const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 };

function areaExtent(area: Area, matrix: Matrix): Extent {
  return area.reduce((extent, { operation, subpaths }) => {
    if (operation === 'subtract') return extent;
    const part = extentOf(transformSubpaths(subpaths, matrix));
    return operation === 'intersect'
      ? intersectExtents(extent, part)
      : uniteExtents([extent, part]);
  }, emptyExtent());
}

function pathExtent({ area, fill, stroke }: PathNode, matrix: Matrix): Extent {
  const filled = fill ? areaExtent(area, matrix) : emptyExtent();
  if (!stroke) return filled;
  const lines = storedSubpaths(area);
  const outline =
    stroke.width > 0 ? outlineStroke(lines, { ...stroke, dashes: [] }) : areaOf(lines, 'nonzero');
  return uniteExtents([filled, areaExtent(outline, matrix)]);
}

function emsOf(character: string): number {
  if (/[MWmw@%ÆŒæœЖШЩЮжшщю—…\u2e80-\u{10ffff}]/u.test(character)) return ADVANCES.widest;
  return /[\p{Lu}&#]/u.test(character) ? ADVANCES.capital : ADVANCES.other;
}

function textBoxes(node: TextNode): Box[] {
  const advanceOf = ({ text, fontSize, letterSpacing = 0 }: TextSpan): number =>
    [...text].reduce(
      (sum, each) => sum + fontSize * (node.vertical ? 1 : emsOf(each)) + letterSpacing,
      0,
    );
  const natural = node.spans.reduce((sum, span) => sum + advanceOf(span), 0);
  const length = node.length ?? natural;
  const shift = length * ANCHOR_SHARES[node.anchor ?? 'start'];
  let { x, y } = node;
  return node.spans.map((span) => {
    const advance = natural > 0 ? (advanceOf(span) * length) / natural : 0;
    const size = span.fontSize;
    x = (span.x ?? x) + (span.dx ?? 0);
    y = (span.y ?? y) + (span.dy ?? 0);
    const box = node.vertical
      ? { x: x - size / 2, y: y - shift, width: size, height: advance }
      : { x: x - shift, y: y - size * ASCENT, width: advance, height: size * (ASCENT + DESCENT) };
    if (node.vertical) y += advance;
    else x += advance;
    return box;
  });
}

function clipped(extent: Extent, { clip }: NodeBase, matrix: Matrix): Extent {
  return clip ? intersectExtents(extent, areaExtent(clip, matrix)) : extent;
}

/**
 * A box around what a drawing paints, in view box coordinates, or `undefined` if it paints nothing.
 * Strokes count as solid, clips and intersections by their boxes, and the size of text is estimated.
 */
export function drawingBounds(drawing: Drawing, options?: LimitOptions): Box | undefined {
  const folder: DrawingFolder<Extent> = {
    leaf: (node, matrix) => {
      if (node.kind === 'path') return clipped(pathExtent(node, matrix), node, matrix);
      const boxes =
        node.kind === 'text'
          ? textBoxes(node)
          : [{ x: 0, y: 0, width: node.width, height: node.height }];
      return clipped(extentOf(transformSubpaths(boxes.map(boxSubpath), matrix)), node, matrix);
    },
    group: (children, node, matrix) => clipped(uniteExtents(children), node, matrix),
  };
  return extentToBox(uniteExtents(foldDrawing(drawing, folder, options)));
}
