import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Bundle from './bundle.js';

export const CHUNKS = join(__dirname, 'chunks');

export const loaded = new Map<string, { exports: unknown; script: Script }>();

/**
 * Loads a chunk with the bytecode that the build saved for it, because compiling takes longer than
 * listing a file. Another version of Node rejects the bytecode, and compiles as usual.
 */
function load(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the chunks are CommonJS
  if (!name.startsWith('./')) return require(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const filename = join(CHUNKS, name);
  const source = `(function (module, exports, require, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  const cachedData = existsSync(`${filename}.cache`)
    ? readFileSync(`${filename}.cache`)
    : undefined;
  const chunk = { exports: {}, script: new Script(source, { filename, cachedData }) };
  loaded.set(name, chunk);
  (chunk.script.runInThisContext() as (...context: unknown[]) => void)(
    chunk,
    chunk.exports,
    load,
    __dirname,
  );
  return chunk.exports;
}

export function loadBundle(): typeof Bundle {
  return load('./bundle.js') as typeof Bundle;
}
