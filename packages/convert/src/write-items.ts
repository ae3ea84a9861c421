import { describeItems, KnotworkError } from '@knotwork/core';
import type { Entry, Item, WriteOptions, Written } from './model.js';
import { TARGETS, WRITERS, type Target } from './registry.js';

/** Writes items, from any files, as one file of the target format. */
export async function writeItems(
  items: readonly (Item | Entry)[],
  target: Target,
  options: WriteOptions = {},
): Promise<Written> {
  if (!Object.hasOwn(TARGETS, target)) {
    const known = Object.keys(TARGETS).join(', ');
    throw new KnotworkError('invalid-argument', `"${target}" is not a target; use one of ${known}`);
  }
  const entries = items.map((entry) => ('item' in entry ? entry : { item: entry }));
  if (entries.length === 0)
    throw new KnotworkError('no-match', 'there are no paths or shapes to write');
  if (entries.length > 1 && !TARGETS[target].many) {
    const listed = describeItems(
      entries.map(({ item, name }) => ({ ...item, name: name ?? item.name })),
    );
    throw new KnotworkError(
      'too-many-items',
      `one ${target} file holds one item, and there are ${entries.length}: ${listed}`,
    );
  }
  return (await WRITERS[target]())(entries, options);
}
