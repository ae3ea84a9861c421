import { BLACK, type Color } from '@knotwork/geometry';
import type { Paint } from '../css/properties.js';
import { findTarget, hrefOf, labelOf, type Element } from '../xml/tree.js';
import { follow, styleInPlace, styleOf, type Context, type Reading } from './context.js';

const MAX_GRADIENT_LINKS = 32;

const averages = new WeakMap<Element, Color | undefined>();

/** The mean of the stops of a gradient, which may take them from another. */
function averageColor(gradient: Element, reading: Reading, links = 0): Color | undefined {
  const stops = gradient.children.filter(({ name }) => name === 'stop');
  if (stops.length === 0) {
    const next = links < MAX_GRADIENT_LINKS && findTarget(hrefOf(gradient) ?? '', reading.tree);
    return next ? averageColor(next, reading, links + 1) : undefined;
  }
  const parent = styleInPlace(gradient, reading);
  const mean = { red: 0, green: 0, blue: 0, alpha: 0 };
  for (const stop of stops) {
    const style = styleOf(stop, parent, reading);
    const color = typeof style['stop-color'] === 'string' ? style.color : style['stop-color'];
    for (const part of ['red', 'green', 'blue'] as const) mean[part] += color[part] / stops.length;
    mean.alpha += (color.alpha * style['stop-opacity']) / stops.length;
  }
  return mean;
}

function paintColor(paint: Paint, element: Element, context: Context): Color | undefined {
  if (typeof paint === 'string') return paint === 'none' ? undefined : context.style.color;
  if (!('reference' in paint)) return paint;
  const { reading } = context;
  const server = follow(element, paint.reference, reading);
  if (server?.name === 'pattern') {
    reading.notes.add(
      'pattern-flattened',
      element,
      `the pattern ${labelOf(server)} became solid black`,
    );
    return BLACK;
  }
  if (!server?.name.endsWith('Gradient'))
    return paintColor(paint.fallback ?? 'none', element, context);
  reading.notes.add(
    'gradient-flattened',
    element,
    `the gradient ${labelOf(server)} became one colour`,
  );
  if (!averages.has(server)) averages.set(server, averageColor(server, reading));
  return averages.get(server);
}

/** The one colour of an element's fill or stroke; `undefined` if that paints nothing. */
export function colorOf(
  part: 'fill' | 'stroke',
  element: Element,
  context: Context,
): Color | undefined {
  const color = paintColor(context.style[part], element, context);
  const alpha = (color?.alpha ?? 0) * context.style[`${part}-opacity`];
  return color && alpha > 0 ? { ...color, alpha } : undefined;
}
