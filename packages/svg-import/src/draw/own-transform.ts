import { IDENTITY, type Box, type Matrix } from '@knotwork/geometry';
import { parseLength } from '../values/numbers.js';
import { around, parseTransform } from '../values/transform.js';
import type { Context } from './context.js';

const ORIGINS = new Map(
  Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }),
);

/** The `transform` of an element, about its `transform-origin`. `box` is its object bounding box. */
export function ownTransform({ style, viewport }: Context, box?: () => Box): Matrix {
  if (style.transform === 'none') return IDENTITY;
  const frame = box && style['transform-box'] !== 'view-box' ? box() : { ...viewport, x: 0, y: 0 };
  const [first = '0', second = 'center'] = style['transform-origin'].split(/\s+/);
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second);
  const offset = (word: string, whole: number): number =>
    parseLength(ORIGINS.get(word) ?? word, whole, style.fontSize) ?? 0;
  const x = frame.x + offset(isSwapped ? second : first, frame.width);
  const y = frame.y + offset(isSwapped ? first : second, frame.height);
  return around(parseTransform(style.transform, frame) ?? IDENTITY, x, y);
}
