import { match, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { REPOSITORY } from '@knotwork/test-helpers';
import { newProject, pack, readPackage, run, tool } from './workspace.js';

const PNG_WITH_ALPHA = 6;

function checkInstalled(project: string): void {
  const knotwork = (...args: string[]): string =>
    run(project, join(project, 'node_modules/.bin/knotwork'), ...args);
  match(knotwork('convert', 'examples/product.jpg', '--clipping', '-o', '-'), /^<svg .*<path /s);
  knotwork('cutout', 'examples/product.jpg', '-o', 'cut.png');
  const png = readFileSync(join(project, 'cut.png'));
  strictEqual(png.toString('latin1', 1, 4), 'PNG');
  strictEqual(png[25], PNG_WITH_ALPHA);
}

/** The CLI from its tarball alone. */
export function checkCliTarball(scratch: string): void {
  const cli = readPackage('apps/cli');
  const tarball = pack(cli, scratch);
  run(scratch, tool('publint', 'tooling/release'), 'run', tarball, '--strict');
  checkInstalled(newProject(join(scratch, 'cli'), { [cli.name]: `file:${tarball}` }));
}

/** The CLI from the last commit of this repository. */
export function checkGitInstall(scratch: string): void {
  checkInstalled(
    newProject(join(scratch, 'git'), {
      knotwork: `git+${pathToFileURL(REPOSITORY).href.replace(/\/$/, '')}`,
    }),
  );
}
