import { KnotworkError, type ErrorCode } from '@knotwork/core';
import type { CutoutOptions, FitSize } from './model.js';

const LARGEST_SIDE = 1_000_000;

/** Throws unless an option is absent or within its range. */
export function checkNumber(
  name: string,
  value: number | undefined,
  least: number,
  most: number,
  kind: 'number' | 'whole number' = 'whole number',
): void {
  if (value === undefined) return;
  const isKind = kind === 'number' ? Number.isFinite(value) : Number.isInteger(value);
  if (isKind && value >= least && value <= most) return;
  throw new KnotworkError(
    'invalid-argument',
    `${name} must be a ${kind} from ${least} to ${most}, not ${String(value)}`,
  );
}

export function checkSize({ width, height }: FitSize): void {
  checkNumber('the width', width, 1, LARGEST_SIDE);
  checkNumber('the height', height, 1, LARGEST_SIDE);
}

export function checkOptions({ fallback, feather, pad = 0, resize = {} }: CutoutOptions): void {
  if (fallback !== undefined && fallback !== 'first' && fallback !== 'none') {
    throw new KnotworkError('invalid-argument', 'fallback must be "first" or "none"');
  }
  if (typeof resize !== 'object' || resize === null) {
    throw new KnotworkError(
      'invalid-argument',
      'resize must be an object with a width or a height',
    );
  }
  checkNumber('feather', feather, 0, 1000, 'number');
  checkNumber('pad', pad, 0, LARGEST_SIDE);
  checkSize(resize);
  const side = Math.min(resize.width ?? Infinity, resize.height ?? Infinity);
  if (side <= 2 * pad) {
    throw new KnotworkError(
      'invalid-argument',
      `a margin of ${pad} leaves no room in a size of ${side}`,
      {
        hint: 'The size includes the margin: enlarge it, or pad less.',
      },
    );
  }
}

/** The first line of what sharp reports, without control characters, since it can quote the file. */
export function reasonOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return text
    .trim()
    .split('\n')[0]!
    .replace(/\p{Cc}/gu, ' ');
}

/** For `catch`: throws a failure of sharp as our own error. */
export function failAs(code: ErrorCode, what: string): (cause: unknown) => never {
  return (cause) => {
    throw new KnotworkError(code, `${what}: ${reasonOf(cause)}`, { cause });
  };
}
