import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from './environment.js';

/** The pages of the manual, relative to the repository. */
export function manualPages(): string[] {
  const docs = readdirSync(join(REPOSITORY, 'docs'), { recursive: true, encoding: 'utf8' });
  const readmes = ['packages', 'apps'].flatMap((parent) =>
    readdirSync(join(REPOSITORY, parent))
      .map((name) => join(parent, name))
      .filter((folder) => readdirSync(join(REPOSITORY, folder)).includes('README.md'))
      .map((folder) => join(folder, 'README.md')),
  );
  return [
    'README.md',
    ...docs.filter((file) => file.endsWith('.md')).map((file) => join('docs', file)),
    ...readmes,
  ];
}

/** The fenced blocks of one language in a page. */
export function codeBlocks(page: string, language: string): string[] {
  const blocks = readFileSync(join(REPOSITORY, page), 'utf8').matchAll(/^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]!);
}
