import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { DEFAULT_LIMITS, KnotworkError } from '@knotwork/core';
import { decodeResourceFork } from './fork.js';

/** Remembers the `__MACOSX` folders of each folder. Make one for a batch, as `new Map()`. */
export type ForkFolderCache = Map<string, string[]>;

const MAX_CACHED_FOLDERS = 1024;

/** The twins of a folder in the `__MACOSX` trees that unzipping left above it, the nearest first. */
function zipTwins(folder: string, cache?: ForkFolderCache): string[] {
  const known = cache?.get(folder);
  if (known) return known;
  const twins: string[] = [];
  for (let root = folder; ; root = dirname(root)) {
    const tree = join(root, '__MACOSX');
    if (existsSync(tree)) twins.push(join(tree, relative(root, folder)));
    if (dirname(root) === root) break;
  }
  if (cache && cache.size >= MAX_CACHED_FOLDERS) cache.clear();
  cache?.set(folder, twins);
  return twins;
}

function readSideFile(path: string): Uint8Array | undefined {
  // Unlike stat, this never throws, not even for a name that the prefix made too long.
  if (!existsSync(path)) return undefined;
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size === 0 || stats.size > DEFAULT_LIMITS.maxBytes)
      return undefined;
    return readFileSync(path);
  } catch (cause) {
    throw new KnotworkError('io', `the resource fork ${JSON.stringify(path)} cannot be read`, {
      cause,
    });
  }
}

/** macOS writes `._` files, with a blank fork or none, just to hold extended attributes. */
function holdsNothing(bytes: Uint8Array): boolean {
  try {
    return decodeResourceFork(bytes).resources.length === 0;
  } catch (error) {
    if (!(error instanceof KnotworkError)) throw error;
    return error.code === 'unknown-format';
  }
}

/**
 * Reads the resource fork of a file, raw or wrapped, from the first place that has one: the file
 * system (macOS), `._name`, `name.rsrc`, or a `__MACOSX` folder at any level above. A damaged fork
 * is returned too, so that decoding it reports the damage.
 */
export function findResourceFork(path: string, cache?: ForkFolderCache): Uint8Array | undefined {
  const file = resolve(path);
  const folder = dirname(file);
  const double = `._${basename(file)}`;
  const places = [
    ...(process.platform === 'darwin' ? [`${file}/..namedfork/rsrc`] : []),
    join(folder, double),
    `${file}.rsrc`,
    ...zipTwins(folder, cache).map((twin) => join(twin, double)),
  ];
  for (const place of places) {
    const bytes = readSideFile(place);
    if (bytes && !holdsNothing(bytes)) return bytes;
  }
  return undefined;
}

/** Whether a file only accompanies another: any `._name`, or `name.rsrc` with `name` beside it. */
export function isSideFile(path: string): boolean {
  if (basename(path).startsWith('._')) return true;
  if (!path.endsWith('.rsrc')) return false;
  const owner = path.slice(0, -'.rsrc'.length);
  return existsSync(owner) && statSync(owner).isFile();
}
