// Run by the build: does the commonest jobs on the given files, and saves the bytecode they took.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHUNKS, loadBundle, loaded } from './load.js';

async function warmUp(files: string[]): Promise<void> {
  const { main } = loadBundle();
  for (const file of files) {
    await main(['list', file]);
    await main(['list', file, '--json']);
    await main(['convert', file, '--index', '1', '-o', '-']);
  }
  for (const [name, { script }] of loaded)
    writeFileSync(join(CHUNKS, `${name}.cache`), script.createCachedData());
}

void warmUp(process.argv.slice(2));
