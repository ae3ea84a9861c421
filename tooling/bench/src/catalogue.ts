import { copyFileSync, linkSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

/** Fewer links to one file than any file system refuses. */
const LINKS_PER_COPY = 1000;

/** Fills `folder/name` with `count` hard links to copies of a file. Returns their relative paths. */
export function makeCatalogue(
  folder: string,
  name: string,
  original: string,
  count: number,
): string[] {
  mkdirSync(join(folder, name));
  const paths = Array.from({ length: count }, (_, i) => join(name, `${i}.jpg`));
  paths.forEach((path, i) => {
    if (i % LINKS_PER_COPY === 0) copyFileSync(original, join(folder, path));
    else linkSync(join(folder, paths[i - (i % LINKS_PER_COPY)]!), join(folder, path));
  });
  return paths;
}
