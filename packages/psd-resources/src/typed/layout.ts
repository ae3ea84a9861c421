import type { Codec } from '@knotwork/core';
import type { ValueOptions } from './options.js';

/** The declaration of a resource. It is built on first use, so that unused ones cost nothing. */
export type Layout<T> = (options: ValueOptions) => Codec<T>;

/** Declares a layout, with the type of its values inferred. */
export function layout<T>(declare: Layout<T>): Layout<T> {
  return declare;
}
