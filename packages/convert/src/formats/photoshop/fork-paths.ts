import type { Warning } from '@knotwork/core';
import { listPaths, readPaths, type ImageResource } from '@knotwork/psd-resources';
import type { Detected } from '../../adapter.js';
import type { ReadOptions } from '../../model.js';

/** Only the file itself is written, so say if the paths that it lists are in a fork beside it. */
export function forkWarnings(
  image: Detected,
  own: readonly ImageResource[],
  options: ReadOptions,
): Warning[] {
  if (listPaths(own, options).items.length > 0 || !options.resourceFork?.()) return [];
  if (!readPaths(image.source, options).items.some(({ resource }) => resource)) return [];
  const message =
    'The paths of this image are in its resource fork, which is not changed, and which paths in the file itself hide. To move them into the file, first replace its resources with those of the image itself.';
  return [{ code: 'paths-in-fork', message }];
}
