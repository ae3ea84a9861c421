import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { REPOSITORY } from './environment.js';

/** The built CLI, which `npm test` keeps up to date. */
export const CLI = join(REPOSITORY, 'apps/cli/dist/knotwork.js');

export interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
  bytes: Buffer;
}

/** Runs the built CLI in `cwd`. */
export function runCli(cwd: string, args: string[], input?: string | Uint8Array): CliResult {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    input,
    maxBuffer: 1 << 30,
  });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

/** The path of a sample in `examples/`. */
export function examplePath(name: string): string {
  return join(REPOSITORY, 'examples', name);
}
