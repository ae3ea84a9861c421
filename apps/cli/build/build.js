// Bundles the CLI for a quick start: chunks that load only when a command needs them, as CommonJS,
// which Node loads faster than ES modules, each with its bytecode. See src/launch/load.ts.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'rolldown';
import lazyFflate from './lazy-fflate.cjs';
import { writeNotices } from './notices.js';

const SAMPLES = ['product.jpg', 'product.psd', 'product.tif', 'shapes.csh', 'logo.svg'];

const standIns = {
  name: 'stand-ins',
  resolveId(id, importer) {
    if (id === 'fflate') return resolve('build/lazy-fflate.cjs');
    const isUnused = id === 'node:child_process' && importer.includes('commander');
    return isUnused ? resolve('build/no-subprocesses.js') : null;
  },
  transform(code, id) {
    const names = /import \{([^}]*)\} from 'fflate'/.exec(code)?.[1].match(/\w+/g) ?? [];
    const missing = names.find((name) => !Object.hasOwn(lazyFflate, name));
    if (missing) this.error(`${id} imports ${missing}; add it to build/lazy-fflate.cjs`);
  },
};

function bundle(name, dir) {
  return build({
    input: `src/launch/${name}.ts`,
    platform: 'node',
    external: ['sharp'],
    resolve: { conditionNames: ['@knotwork/source', 'node'], mainFields: ['module', 'main'] },
    transform: { target: 'node20' },
    checks: { ineffectiveChunkOptimization: false },
    plugins: [standIns],
    output: { dir, format: 'cjs', dynamicImportInCjs: false, minify: !process.env.KNOTWORK_DEBUG },
  });
}

rmSync('dist', { recursive: true, force: true });
const { output } = await bundle('bundle', 'dist/chunks');
writeNotices(output.flatMap((chunk) => chunk.moduleIds));
for (const launcher of ['knotwork', 'worker', 'warm-up']) await bundle(launcher, 'dist');
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
chmodSync('dist/knotwork.js', 0o755);

execFileSync(process.execPath, [
  'dist/warm-up.js',
  ...SAMPLES.map((name) => `../../examples/${name}`),
]);
rmSync('dist/warm-up.js');
