import { ok, strictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { codeBlocks, manualPages } from '@knotwork/test-helpers';
import { buildSync } from 'esbuild';
import { libraries, newProject, pack, run, tool, type Package } from './workspace.js';

/** The same program for CommonJS. */
function asCommonJs(program: string): string {
  return program
    .replace(/^import (\{[^}]*\}|\w+) from ('[^']+');$/gm, 'const $1 = require($2);')
    .replace(/^(?!const .* = require\()(?=.)/m, '(async () => {\n')
    .concat('})();\n');
}

function runProgram(project: string, file: string, program: string): string {
  writeFileSync(join(project, file), program);
  // Without this flag, a newer Node would hide a dependency that has no CommonJS form.
  return run(project, process.execPath, '--no-experimental-require-module', file);
}

function entriesOf({ name, exports = {} }: Package): string[] {
  return Object.keys(exports)
    .filter((key) => key !== './package.json')
    .map((key) => name + key.slice(1));
}

/** The declarations must stand with no ambient types but those of the platform. */
function checkTypes(project: string, library: Package): void {
  const imports = entriesOf(library).map((entry, i) => `export * as entry${i} from '${entry}';\n`);
  for (const file of ['types.mts', 'types.cts'])
    writeFileSync(join(project, file), imports.join(''));
  const nodeTypes = ['--typeRoots', tool('../@types'), '--types', 'node'];
  const options = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022'];
  run(
    project,
    tool('tsc'),
    ...options,
    ...(library.name.endsWith('/cutout') ? nodeTypes : []),
    'types.mts',
    'types.cts',
  );
}

/** Every export of the main entry with all its dependencies, minified. Only `cutout` needs Node. */
function bundledSize(project: string, { name }: Package): string {
  const [{ contents }] = buildSync({
    stdin: { contents: `export * from '${name}';`, resolveDir: project },
    platform: name.endsWith('/cutout') ? 'node' : 'browser',
    external: ['sharp'],
    format: 'esm',
    bundle: true,
    minify: true,
    write: false,
  }).outputFiles as [{ contents: Uint8Array }] & object[];
  return [contents, gzipSync(contents)]
    .map(({ length }) => `${(length / 1000).toFixed(0)} kB`)
    .join(' | ');
}

/** Installs each library alone from its tarball, runs its example both ways, and prints its size. */
export function checkLibraries(scratch: string): void {
  const tarballs = new Map(libraries().map((library) => [library, pack(library, scratch)]));
  const files = Object.fromEntries(
    [...tarballs].map(([{ name }, tarball]) => [name, `file:${tarball}`]),
  );
  console.log('| Package | Minified | Gzipped |\n| --- | --- | --- |');
  for (const [library, tarball] of tarballs) {
    run(scratch, tool('publint', 'tooling/release'), 'run', tarball, '--strict');
    run(
      scratch,
      tool('attw', 'tooling/release'),
      tarball,
      '--profile',
      'node16',
      '--no-definitely-typed',
    );
    const project = newProject(
      tarball.replace(/\.tgz$/, ''),
      { [library.name]: files[library.name]! },
      files,
    );
    const [example] = codeBlocks(join(library.folder, 'README.md'), 'js');
    ok(example, `${library.name} has no example in its README`);
    const printed = runProgram(project, 'example.mjs', example);
    ok(printed.trim(), `the example of ${library.name} prints nothing`);
    strictEqual(runProgram(project, 'example.cjs', asCommonJs(example)), printed);
    checkTypes(project, library);
    console.log(`| \`${library.name}\` | ${bundledSize(project, library)} |`);
  }
  const everything = newProject(join(scratch, 'manual'), files, files);
  for (const page of manualPages().filter((page) => !page.startsWith('packages'))) {
    for (const program of codeBlocks(page, 'js')) runProgram(everything, 'example.mjs', program);
  }
}
