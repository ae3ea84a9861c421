import { spawnSync } from 'node:child_process';
import { CLI } from '@knotwork/test-helpers';

/** Runs something once and returns the milliseconds that it took. */
export type Trial = () => number | Promise<number>;

export const KNOTWORK = [process.execPath, CLI];

/** Runs a whole process, with its output thrown away, and returns its standard error. */
function run([program, ...args]: string[], cwd: string): string {
  const { status, stderr, error } = spawnSync(program!, args, {
    cwd,
    // Loading extra certificates slows every start of Node, which would flatter the ratio to it.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw error ?? new Error(`${program} failed: ${String(stderr).slice(0, 500)}`);
  return String(stderr);
}

/** `before` prepares each run, outside the timing. */
export function processTrial(command: string[], cwd: string, before?: () => void): Trial {
  return () => {
    before?.();
    const started = performance.now();
    run(command, cwd);
    return performance.now() - started;
  };
}

/** The mean of `repeats` calls in this process. */
export function callTrial(call: () => unknown, repeats: number): Trial {
  return () => {
    const started = performance.now();
    for (let i = 0; i < repeats; i++) call();
    return (performance.now() - started) / repeats;
  };
}

/** The median time of each trial. They take turns, after a warm-up, so that noise hits all alike. */
export async function medians(trials: Trial[], rounds: number): Promise<number[]> {
  const times = trials.map((): number[] => []);
  for (let round = -1; round < rounds; round++) {
    for (const [i, trial] of trials.entries()) {
      const time = await trial();
      if (round >= 0) times[i]!.push(time);
    }
  }
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]!);
}

/** The peak resident memory of a process in megabytes, from GNU time. */
export function peakMemory(command: string[], cwd: string): number {
  return (
    Number(
      run(['time', '-f', '%M', ...command], cwd)
        .trimEnd()
        .split('\n')
        .at(-1),
    ) / 1024
  );
}

/** Three significant digits. */
export function figure(value: number): string {
  return String(Number(value.toPrecision(3)));
}

/** One row of a Markdown table. */
export function row(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function table(...headings: string[]): void {
  console.log();
  row(...headings);
  row(...headings.map(() => '---'));
}
