import { readFileSync } from 'node:fs';

/** The tsup options of a library: ESM, CJS and types for each entry in its `exports`. */
export function library() {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  return {
    entry: Object.values(manifest.exports).flatMap((target) => target['@knotwork/source'] ?? []),
    format: ['esm', 'cjs'],
    target: 'es2022',
    dts: true,
    clean: true,
    removeNodeProtocol: false,
  };
}
