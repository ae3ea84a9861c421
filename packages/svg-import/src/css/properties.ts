import { BLACK, type BlendMode, type Color } from '@knotwork/geometry';
import { parseColor, parseUrl } from '../values/color.js';
import { DEFAULT_FONT_SIZE, parseLength, parseNumber } from '../values/numbers.js';
import { parseTransform } from '../values/transform.js';

type PlainPaint = Color | 'none' | 'currentcolor';
export type Paint = PlainPaint | { reference: string; fallback: PlainPaint | undefined };

interface Property<T> {
  initial: T;
  inherited: boolean;
  /** `undefined` for a value that is not understood. */
  parse(text: string): T | undefined;
}

function inherited<T>(initial: T, parse: (text: string) => T | undefined): Property<T> {
  return { initial, inherited: true, parse };
}

function own<T>(initial: T, parse: (text: string) => T | undefined): Property<T> {
  return { initial, inherited: false, parse };
}

/** Inherited, and by default the first of the words. */
function keyword<const T extends string>(...words: T[]): Property<T> {
  return inherited(words[0]!, (text) => words.find((word) => word === text.toLowerCase()));
}

function plainPaint(text: string): PlainPaint | undefined {
  const word = text.toLowerCase();
  if (word === 'none' || word === 'currentcolor') return word;
  return word === 'context-fill' || word === 'context-stroke' ? 'currentcolor' : parseColor(text);
}

function paint(text: string): Paint | undefined {
  const url = parseUrl(text);
  return url ? { reference: url[0], fallback: plainPaint(url[1]) } : plainPaint(text);
}

function share(text: string): number | undefined {
  const value = parseNumber(text);
  return value && Math.min(1, Math.max(0, value));
}

/** Lengths stay as text until the viewport that their percentages refer to is known. */
function length(text: string, least = 0): string | undefined {
  return (parseLength(text, 1, 1) ?? NaN) >= least ? text : undefined;
}

function dashes(text: string): string[] | undefined {
  const parts = text === 'none' ? [] : (text.match(/[^\s,]+/g) ?? []);
  return parts.every((part) => length(part)) ? parts : undefined;
}

function miterLimit(text: string): number | undefined {
  const value = parseNumber(text);
  return value !== undefined && value >= 1 ? value : undefined;
}

const asText = (text: string): string => text;
const asWord = (text: string): string => text.toLowerCase();
const blends = keyword<BlendMode | 'normal'>(
  'normal',
  'multiply',
  'screen',
  'darken',
  'lighten',
  'difference',
  'exclusion',
  'plus-lighter',
);

/** The properties that affect what is painted. */
export const PROPERTIES = {
  color: inherited<Color>(BLACK, parseColor),
  fill: inherited<Paint>(BLACK, paint),
  'fill-opacity': inherited(1, share),
  'fill-rule': keyword('nonzero', 'evenodd'),
  'clip-rule': keyword('nonzero', 'evenodd'),
  stroke: inherited<Paint>('none', paint),
  'stroke-opacity': inherited(1, share),
  'stroke-width': inherited('1', length),
  'stroke-linecap': keyword('butt', 'round', 'square'),
  'stroke-linejoin': keyword('miter', 'round', 'bevel'),
  'stroke-miterlimit': inherited(4, miterLimit),
  'stroke-dasharray': inherited([], dashes),
  'stroke-dashoffset': inherited('0', (text) => length(text, -Infinity)),
  'paint-order': inherited('normal', asWord),
  'font-size': inherited(String(DEFAULT_FONT_SIZE), (text) => length(text) ?? '1em'),
  visibility: keyword('visible', 'hidden', 'collapse'),
  marker: inherited('none', asText),
  'marker-start': inherited('none', asText),
  'marker-mid': inherited('none', asText),
  'marker-end': inherited('none', asText),
  display: own('inline', asWord),
  opacity: own(1, share),
  overflow: own('hidden', asWord),
  transform: own('none', (text) => parseTransform(text, { width: 1, height: 1 }) && text),
  'transform-origin': own('0 0', asWord),
  'transform-box': own('view-box', asWord),
  'clip-path': own('none', asText),
  mask: own('none', asText),
  'mask-type': own('luminance', asWord),
  filter: own('none', asText),
  'vector-effect': own('none', asWord),
  'mix-blend-mode': { ...blends, inherited: false },
  'stop-color': own<PlainPaint>(BLACK, plainPaint),
  'stop-opacity': own(1, share),
};

export type PropertyName = keyof typeof PROPERTIES;
export type Properties = { [K in PropertyName]: (typeof PROPERTIES)[K]['initial'] };
