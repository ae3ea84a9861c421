import type { OtherRecord, PathData } from './model.js';

export const RECORD_SIZE = 26;

/** An enum, because bundlers inline its values, which speeds up decoding. */
export const enum Selector {
  ClosedLength = 0,
  ClosedLinked = 1,
  ClosedUnlinked = 2,
  OpenLength = 3,
  OpenLinked = 4,
  OpenUnlinked = 5,
  FillRule = 6,
  Clipboard = 7,
  InitialFill = 8,
}

/** By stored value, counted from -1. */
export const OPERATIONS = ['continue', 'exclude', 'union', 'subtract', 'intersect'] as const;
/** By stored value. */
export const FILL_RULES = ['unset', 'evenodd', 'nonzero'] as const;
/** In stored order. */
export const CLIPBOARD_FIELDS = ['top', 'left', 'bottom', 'right', 'resolution'] as const;

export const MAX_KNOTS = 0xffff;

export function isLengthSelector(selector: Selector): boolean {
  return selector === Selector.ClosedLength || selector === Selector.OpenLength;
}

export function isKnotSelector(selector: Selector): boolean {
  return selector <= Selector.OpenUnlinked && !isLengthSelector(selector);
}

export function isUnknownSelector(selector: Selector): boolean {
  return selector > Selector.InitialFill;
}

export function findOther(
  path: PathData,
  test: (selector: Selector) => boolean,
): OtherRecord | undefined {
  return path.otherRecords?.find(({ selector }) => test(selector));
}

/** 8.24 reaches to 128, but Photoshop keeps three guard bits. */
export function isInRange(coordinate: number): boolean {
  return coordinate >= -16 && coordinate < 16;
}
