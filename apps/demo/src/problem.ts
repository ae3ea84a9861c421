import { KnotworkError } from '@knotwork/convert';

/** A message as a sentence, with a capital and a full stop. */
export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? '' : '.');
}

/** What went wrong and what to do about it, in words for the screen. */
export function explain(error: unknown): string {
  const cause = sentence(error instanceof Error ? error.message : String(error));
  return error instanceof KnotworkError && error.hint ? `${cause} ${error.hint}` : cause;
}
