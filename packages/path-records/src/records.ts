export const RECORD_SIZE = 26;

export const CLOSED_LENGTH = 0;
export const CLOSED_LINKED = 1;
export const CLOSED_UNLINKED = 2;
export const OPEN_LENGTH = 3;
export const OPEN_LINKED = 4;
export const OPEN_UNLINKED = 5;
export const FILL_RULE = 6;
export const CLIPBOARD = 7;
export const INITIAL_FILL = 8;

/** By stored value, counted from -1. */
export const OPERATIONS = ['continue', 'exclude', 'union', 'subtract', 'intersect'] as const;
/** By stored value. */
export const FILL_RULES = ['unset', 'evenodd', 'nonzero'] as const;
/** In stored order. */
export const CLIPBOARD_FIELDS = ['top', 'left', 'bottom', 'right', 'resolution'] as const;

export const MAX_KNOTS = 0xffff;

export function isLengthSelector(selector: number): boolean {
  return selector === CLOSED_LENGTH || selector === OPEN_LENGTH;
}

export function isKnotSelector(selector: number): boolean {
  return selector <= OPEN_UNLINKED && !isLengthSelector(selector);
}

/** 8.24 reaches to 128, but Photoshop keeps three guard bits. */
export function isInRange(coordinate: number): boolean {
  return coordinate >= -16 && coordinate < 16;
}
