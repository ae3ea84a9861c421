import { invertMatrix, multiplyMatrices, type DrawingNode } from '@knotwork/geometry';
import { translation } from '../values/transform.js';
import { hrefOf, type Element } from '../xml/tree.js';
import { cutBy } from './clips.js';
import { follow, lengthOf, styleOf, type Context } from './context.js';
import { boxOf, grouped, transformed } from './nodes.js';
import { ownTransform } from './own-transform.js';
import { shapeNode } from './shape-node.js';
import { SHAPES, shapeSubpaths } from './shapes.js';
import { cutTo, viewBoxOf, viewMatrix } from './viewport.js';
import { entering } from './work.js';

/** The size that a `use` gives to the `svg` or `symbol` that it refers to. */
type UseSize = { width: number | undefined; height: number | undefined };

const CONTAINERS = new Set(['g', 'a', 'svg', 'switch', 'use']);
const DROPPED = new Map([
  ['text', ['text-dropped', 'text was left out; convert it to outlines first']],
  ['flowRoot', ['text-dropped', 'text was left out; convert it to outlines first']],
  ['image', ['image-dropped', 'the image was left out']],
  ['foreignObject', ['element-dropped', 'its content is not SVG and was left out']],
] as const) as ReadonlyMap<
  string,
  readonly ['text-dropped' | 'image-dropped' | 'element-dropped', string]
>;

/** Whether an element can paint, and its conditions hold for an English reader with no extensions. */
function isDrawable({
  name,
  attributes: { requiredExtensions, systemLanguage },
}: Element): boolean {
  if (!SHAPES.has(name) && !CONTAINERS.has(name) && !DROPPED.has(name)) return false;
  return requiredExtensions === undefined && /(?:^|,)\s*en\b/.test(systemLanguage ?? 'en');
}

/** Inkscape leaves empty text elements wherever the text tool was clicked. */
function holdsText({ name, hasText, children }: Element): boolean {
  return hasText || name === 'tref' || children.some(holdsText);
}

export function drawChildren(element: Element, context: Context): DrawingNode | undefined {
  return grouped(element.children.map((child) => drawElement(child, context)));
}

function drawViewport(element: Element, context: Context, size?: UseSize): DrawingNode | undefined {
  const side = (axis: 'width' | 'height'): number =>
    size?.[axis] ?? lengthOf(element, axis, axis, context) ?? context.viewport[axis];
  const [x = 0, y = 0] = [
    lengthOf(element, 'x', 'width', context),
    lengthOf(element, 'y', 'height', context),
  ];
  const port = { x, y, width: side('width'), height: side('height') };
  if (port.width <= 0 || port.height <= 0) return undefined;
  const viewport = viewBoxOf(element, context.reading.notes) ?? { ...port, x: 0, y: 0 };
  const view = viewMatrix(element, viewport, port);
  const content = drawChildren(element, {
    ...context,
    viewport,
    matrix: multiplyMatrices(context.matrix, view),
  });
  if (!content) return undefined;
  const placed = transformed(content, view);
  return /visible|auto/.test(context.style.overflow) ? placed : cutTo(placed, port);
}

function drawUse(element: Element, context: Context): DrawingNode | undefined {
  const target = follow(element, hrefOf(element) ?? '#', context.reading);
  const [width, height] = (['width', 'height'] as const).map((axis) =>
    lengthOf(element, axis, axis, context),
  );
  return target && drawElement(target, context, { width, height });
}

function drawContent(element: Element, context: Context, size?: UseSize): DrawingNode | undefined {
  const { name } = element;
  if (SHAPES.has(name)) return shapeNode(element, shapeSubpaths(element, context), context);
  if (name === 'use') return drawUse(element, context);
  if (name === 'svg' || name === 'symbol') return drawViewport(element, context, size);
  if (name === 'switch') {
    const chosen = element.children.find(isDrawable);
    return chosen && drawElement(chosen, context);
  }
  const dropped = DROPPED.get(name);
  if (!dropped) return drawChildren(element, context);
  const isEmpty = dropped[0] === 'text-dropped' && !holdsText(element);
  if (context.style.visibility === 'visible' && !isEmpty)
    context.reading.notes.add(dropped[0], element, dropped[1]);
  return undefined;
}

/** Draws an element's content with its clip, mask, opacity and transform. */
export function withEffects(
  element: Element,
  outer: Context,
  content: (context: Context) => DrawingNode | undefined,
): DrawingNode | undefined {
  const { style, clipping, reading } = outer;
  if (style.opacity === 0 && !clipping) return undefined;
  const [x = 0, y = 0] =
    element.name === 'use'
      ? [lengthOf(element, 'x', 'width', outer), lengthOf(element, 'y', 'height', outer)]
      : [];
  const matrix = multiplyMatrices(
    outer.matrix,
    multiplyMatrices(ownTransform(outer), translation(x, y)),
  );
  const context = { ...outer, matrix };
  const drawn = content(context);
  let node = drawn && cutBy('clip-path', drawn, element, context);
  if (node && !clipping) node = cutBy('mask', node, element, context);
  if (!node) return undefined;
  if (style.filter !== 'none')
    reading.notes.add('filter-ignored', element, 'its filter was ignored');
  if (style.opacity < 1) node = { ...node, opacity: style.opacity * (node.opacity ?? 1) };
  if (style['mix-blend-mode'] !== 'normal') node = { ...node, blend: style['mix-blend-mode'] };
  const own = ownTransform(outer, () => boxOf(transformed(drawn!, translation(x, y))));
  return invertMatrix(own) && transformed(node, multiplyMatrices(own, translation(x, y)));
}

/** What an element paints; `undefined` if nothing. A `symbol` paints only through a `use`. */
export function drawElement(
  element: Element,
  parent: Context,
  size?: UseSize,
): DrawingNode | undefined {
  const { reading } = parent;
  const isSymbol = element.name === 'symbol' && size !== undefined;
  return entering(element, reading, () => {
    if (!isSymbol && !isDrawable(element)) return undefined;
    const style = styleOf(element, parent.style, reading);
    if (style.display === 'none' && !isSymbol) return undefined;
    return withEffects(element, { ...parent, style }, (context) =>
      drawContent(element, context, size),
    );
  });
}
