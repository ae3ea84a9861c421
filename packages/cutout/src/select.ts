import { describeItems, KnotworkError, selectItems, type Warning } from '@knotwork/core';
import type { ImagePaths, PathItem } from '@knotwork/psd-resources';
import type { CutoutOptions } from './model.js';

function onlyOne(selected: PathItem[]): PathItem {
  if (selected.length === 1) return selected[0]!;
  throw new KnotworkError(
    'too-many-items',
    `a cut-out takes one path, but ${selected.length} match: ${describeItems(selected)}`,
    {
      hint: 'Select one by its index.',
    },
  );
}

/** The path to cut by; none if the whole image is to be kept. A fallback adds to `warnings`. */
export function selectPath(
  paths: ImagePaths,
  options: CutoutOptions,
  warnings: Warning[],
): PathItem | undefined {
  const { items } = paths;
  const { name = [], index = [], fallback } = options;
  if ([name, index].flat().length > 0) return onlyOne(selectItems(items, options));
  const designated = items.find((item) => item.clipping);
  if (designated) return designated;
  const [first] = items;
  if (fallback === 'none') {
    warnings.push({
      code: 'not-cut',
      message: 'There is no clipping path, so the whole image is kept.',
    });
    return undefined;
  }
  if (fallback === 'first' && first) {
    const message = `There is no clipping path, so ${describeItems([first])} is used.`;
    warnings.push({ code: 'first-path-used', message });
    return first;
  }
  const why = paths.warnings.find(({ code }) => code.includes('clipping'))?.message;
  const advice = first
    ? 'Select a path by name or index, or set the fallback to first or none.'
    : 'Set the fallback to none to keep such an image whole.';
  throw new KnotworkError(
    'no-match',
    `no clipping path is designated; the file has ${describeItems(items)}`,
    {
      hint: why ? `${why} ${advice}` : advice,
    },
  );
}
