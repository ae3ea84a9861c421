import { opendirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** What a walk leaves out. */
export interface WalkOptions {
  /** How many levels to look at: 1 is the folder's own files. */
  depth: number;
  /** Whether names that start with a dot count. */
  hidden: boolean;
  /** The real path of a folder to stay out of. */
  avoid?: string;
}

function sortedNames(folder: string): { files: string[]; folders: string[] } {
  const files: string[] = [];
  const folders: string[] = [];
  const directory = opendirSync(folder, { bufferSize: 256 });
  try {
    for (let entry; (entry = directory.readSync());) {
      let kind: { isFile(): boolean; isDirectory(): boolean } = entry;
      try {
        if (entry.isSymbolicLink()) kind = statSync(join(folder, entry.name));
      } catch {
        // A broken link is listed, so that opening it reports the cause.
        files.push(entry.name);
      }
      if (kind.isDirectory()) folders.push(entry.name);
      else if (kind.isFile()) files.push(entry.name);
    }
  } finally {
    directory.closeSync();
  }
  return { files: files.sort(), folders: folders.sort() };
}

/** The files under a folder, in an order that is the same on every machine. */
export function* walk(
  folder: string,
  options: WalkOptions,
  ancestors: readonly string[] = [],
): Generator<{ path: string; error?: unknown }> {
  let real: string;
  let names: ReturnType<typeof sortedNames>;
  try {
    real = realpathSync(folder);
    if (ancestors.includes(real) || (ancestors.length > 0 && real === options.avoid)) return;
    names = sortedNames(folder);
  } catch (error) {
    yield { path: folder, error };
    return;
  }
  const wanted = (name: string): boolean => options.hidden || !name.startsWith('.');
  for (const name of names.files) if (wanted(name)) yield { path: join(folder, name) };
  if (ancestors.length + 1 >= options.depth) return;
  for (const name of names.folders) {
    if (wanted(name)) yield* walk(join(folder, name), options, [...ancestors, real]);
  }
}
