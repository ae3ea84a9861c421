import { BLACK, type Color } from '@knotwork/geometry';
import type { Paint } from '../css/properties.js';
import { findTarget, hrefOf, labelOf, type Element } from '../xml/tree.js';
import { follow, styleInPlace, styleOf, type Context, type Reading } from './context.js';

const MAX_GRADIENT_LINKS = 32;

/** The one colour that stands for a gradient. It is exact for a swatch, whose stops are all alike. */
interface Flattened {
  color: Color | undefined;
  exact: boolean;
}

const PARTS = ['red', 'green', 'blue', 'alpha'] as const;

const flattened = new WeakMap<Element, Flattened>();

/** The colours of the stops of a gradient, which may take them from another. */
function stopColors(gradient: Element, reading: Reading, links = 0): Color[] {
  const stops = gradient.children.filter(({ name }) => name === 'stop');
  if (stops.length === 0) {
    const next = links < MAX_GRADIENT_LINKS && findTarget(hrefOf(gradient) ?? '', reading.tree);
    return next ? stopColors(next, reading, links + 1) : [];
  }
  const parent = styleInPlace(gradient, reading);
  return stops.map((stop) => {
    const style = styleOf(stop, parent, reading);
    const color = typeof style['stop-color'] === 'string' ? style.color : style['stop-color'];
    return { ...color, alpha: color.alpha * style['stop-opacity'] };
  });
}

function flatten(colors: readonly Color[]): Flattened {
  const [first] = colors;
  if (!first) return { color: undefined, exact: false };
  if (colors.every((color) => PARTS.every((part) => color[part] === first[part])))
    return { color: first, exact: true };
  const mean = { red: 0, green: 0, blue: 0, alpha: 0 };
  for (const color of colors) for (const part of PARTS) mean[part] += color[part] / colors.length;
  return { color: mean, exact: false };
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
  if (!flattened.has(server)) flattened.set(server, flatten(stopColors(server, reading)));
  const { color, exact } = flattened.get(server)!;
  if (!exact)
    reading.notes.add(
      'gradient-flattened',
      element,
      `the gradient ${labelOf(server)} became one colour`,
    );
  return color;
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
