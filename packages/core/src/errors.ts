/** The stable cause of a {@link KnotworkError}. Later releases may add codes. */
export type ErrorCode =
  | 'empty-file'
  | 'unknown-format'
  | 'truncated'
  | 'corrupt'
  | 'unsupported'
  | 'limit-exceeded'
  | 'out-of-range'
  | 'invalid-json'
  | 'invalid-argument'
  | 'no-match'
  | 'too-many-items'
  | 'geometry-failed'
  | 'output-exists'
  | 'io';

/** Where an error arose, and what the user can do. */
export interface ErrorDetails {
  /** The byte offset in the data being read. */
  offset?: number;
  /** What was being read, such as "the layer records". */
  reading?: string;
  /** What to do about it, as a sentence. */
  hint?: string;
  cause?: unknown;
}

const BRAND = Symbol.for('knotwork.error');

/** The one error class that Knotwork throws. Its message is one line that names the cause. */
export class KnotworkError extends Error {
  override readonly name = 'KnotworkError';
  readonly code: ErrorCode;
  readonly offset: number | undefined;
  readonly reading: string | undefined;
  readonly hint: string | undefined;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    const { offset, reading, hint, cause } = details;
    const place = [reading && `in ${reading}`, offset !== undefined && `at byte ${offset}`]
      .filter(Boolean)
      .join(', ');
    super(place ? `${message} (${place})` : message, cause === undefined ? {} : { cause });
    this.code = code;
    this.offset = offset;
    this.reading = reading;
    this.hint = hint;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Keeps `instanceof` true when a program holds two copies of this package (ESM and CJS). */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

/** Something that was approximated, left out, or damaged in a part that the job did not need. */
export interface Warning<Code extends string = string> {
  /** Stable and kebab-case. */
  code: Code;
  message: string;
  offset?: number;
}

/** One result of checking a file against its format. */
export interface Finding extends Warning {
  severity: 'error' | 'warning';
}
