import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`;
}

/** Writes the licences of the libraries that went into the bundle. */
export function writeNotices(files) {
  const folders = files.flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/')) ?? [],
  );
  writeFileSync(
    'dist/THIRD-PARTY-NOTICES.txt',
    [...new Set(folders)].sort().map(notice).join('\n---\n\n'),
  );
}
