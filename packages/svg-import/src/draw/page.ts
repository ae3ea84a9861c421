import { drawingBounds, IDENTITY, type Box, type Drawing, type Matrix } from '@knotwork/geometry';
import { DEFAULT_FONT_SIZE, parseLength } from '../values/numbers.js';
import type { Element } from '../xml/tree.js';
import { styleInPlace, type Context, type Reading } from './context.js';
import { drawChildren, withEffects } from './element.js';
import { transformed } from './nodes.js';
import { viewBoxOf, viewMatrix } from './viewport.js';
import { entering } from './work.js';

/** What a browser gives a picture that states no size. */
const DEFAULT_VIEWPORT: Box = { x: 0, y: 0, width: 300, height: 150 };

interface Page {
  /** The drawing's view box; `undefined` if the file states no size. */
  frame: Box | undefined;
  /** What percentages refer to. */
  viewport: Box;
  /** CSS pixels in one unit of the frame. */
  scale: number;
  /** From user units to the frame. */
  stretch: Matrix;
}

function pageOf(element: Element, { notes }: Reading): Page {
  const viewBox = viewBoxOf(element, notes);
  // A percentage refers to a window that is not there.
  const [width, height] = (['width', 'height'] as const)
    .map((name) => parseLength(element.attributes[name] ?? '', 0, DEFAULT_FONT_SIZE))
    .map((length) => (length !== undefined && length > 0 ? length : undefined));
  const port = width && height ? { x: 0, y: 0, width, height } : undefined;
  if (!viewBox)
    return { frame: port, viewport: port ?? DEFAULT_VIEWPORT, scale: 1, stretch: IDENTITY };
  const plain = { frame: viewBox, viewport: viewBox, stretch: IDENTITY };
  if (!port)
    return {
      ...plain,
      scale: width ? width / viewBox.width : height ? height / viewBox.height : 1,
    };
  const view = viewMatrix(element, viewBox, port);
  const [scale, , , scaleY, left, top] = view;
  const isSameShape =
    Math.abs((port.width * viewBox.height) / (port.height * viewBox.width) - 1) < 1e-4;
  // Centring a view box in its viewport adds only margins, which are not part of the drawing.
  if (
    isSameShape ||
    /^(?:defer)?(?:xMidYMid)?(?:meet)?$/.test(
      (element.attributes.preserveAspectRatio ?? '').replace(/\s/g, ''),
    )
  ) {
    return { ...plain, scale };
  }
  if (scale !== scaleY) return { ...plain, frame: port, scale: 1, stretch: view };
  const frame = {
    x: -left / scale + 0,
    y: -top / scale + 0,
    width: port.width / scale,
    height: port.height / scale,
  };
  return { ...plain, frame, scale };
}

/** Draws the root, or a `symbol` by itself. What lies outside the view box is kept. */
export function drawPage(element: Element, reading: Reading): Drawing {
  const { frame, viewport, scale, stretch } = pageOf(element, reading);
  const style = styleInPlace(element, reading);
  const matrix: Matrix = stretch === IDENTITY ? [scale, 0, 0, scale, 0, 0] : stretch;
  const context: Context = { reading, style, viewport, matrix, clipping: false };
  const drawn = entering(element, reading, () =>
    withEffects(element, context, (inner) => drawChildren(element, inner)),
  );
  const node = drawn && transformed(drawn, stretch);
  const isPlainGroup = node?.kind === 'group' && Object.keys(node).length === 2;
  const children = isPlainGroup ? node.children : node ? [node] : [];
  const viewBox =
    frame ?? drawingBounds({ viewBox: viewport, children }, reading.options) ?? viewport;
  const size = { width: viewBox.width * scale, height: viewBox.height * scale };
  return { viewBox, ...(scale !== 1 && { size }), children };
}
