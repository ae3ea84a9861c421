import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Case N damages file N modulo their count, with N as the seed. */
export interface FuzzOptions {
  files: string[];
  first: number;
  cases: number;
  /** Where to save each input before it is tried. */
  saveTo?: string;
}

export interface CaseReport {
  opened: boolean;
  fault?: string;
  ms: number;
  peakMb: number;
}

export interface FuzzResult {
  cases: number;
  opened: number;
  faults: string[];
  slowest: { number: number; ms: number };
  peakMb: number;
}

const HANG_MS = 60_000;
const HEAP_MB = 1024;

/** Runs cases from the next one that `result` lacks, until they end or one kills the process. */
function runChild(options: FuzzOptions, result: FuzzResult): Promise<void> {
  const child = fork(fileURLToPath(new URL('child.ts', import.meta.url)), {
    execArgv: ['--import=tsx', '--conditions=@knotwork/source', `--max-old-space-size=${HEAP_MB}`],
    stdio: ['pipe', 'ignore', 'inherit', 'ipc'],
  });
  const current = (): number => options.first + result.cases;
  const blame = (fault: string): number =>
    result.faults.push(
      `case ${current()} (${options.files[current() % options.files.length]}): ${fault}`,
    );
  child.stdin!.end(
    JSON.stringify({ ...options, first: current(), cases: options.cases - result.cases }),
  );
  const watchdog = setTimeout(() => child.kill('SIGKILL'), HANG_MS);
  child.on('message', ({ opened, fault, ms, peakMb }: CaseReport) => {
    watchdog.refresh();
    if (fault) blame(fault);
    if (opened) result.opened++;
    if (ms > result.slowest.ms) result.slowest = { number: current(), ms };
    result.peakMb = Math.max(result.peakMb, peakMb);
    result.cases++;
  });
  return new Promise((resolve) => {
    child.on('close', (code, signal) => {
      clearTimeout(watchdog);
      if (result.cases < options.cases) {
        blame(child.killed ? 'it hung' : `the process died (${signal ?? code})`);
        result.cases++;
      }
      resolve();
    });
  });
}

/** Feeds damaged files to every parser. A fault is a foreign error, a hang, or a full heap. */
export async function fuzz(options: FuzzOptions): Promise<FuzzResult> {
  const result: FuzzResult = {
    cases: 0,
    opened: 0,
    faults: [],
    slowest: { number: 0, ms: 0 },
    peakMb: 0,
  };
  while (result.cases < options.cases) await runChild(options, result);
  return result;
}
