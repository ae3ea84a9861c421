import { basename, join } from 'node:path';
import { naming, toFailure, UsageError } from '../failure.js';
import type { Destination, OutputFlags } from '../io/destination.js';
import { stemOf } from '../io/file-names.js';
import { ProgressBar } from '../terminal/progress.js';
import { isTerminal } from '../terminal/streams.js';
import { isBatch, listInputs, type InputFile, type InputFlags } from './inputs.js';
import type { Job, Task } from './job.js';
import { Publisher, type Published } from './publish.js';
import { Reporter, type ReportFlags } from './reporter.js';
import { JOBS, prepareJob, type Plan } from './run-job.js';
import { schedule, type Lanes } from './schedule.js';

/** The flags that every command with many inputs takes. */
export interface BatchFlags extends InputFlags, OutputFlags, ReportFlags {
  jobs?: number;
  fullNames?: boolean;
}

/**
 * A job that worker threads can run, by name; or one that stays on the main thread, where
 * `native` says that it mostly waits for native code and so gains from running several at once.
 */
export type Work<Flags> = keyof typeof JOBS | { job: Job<Flags>; native?: boolean };

/** A batch that ends sooner than this would not win back the start-up of a thread. */
const THREADS_AFTER_MS = 150;
/** On two cores the engine's compiler and collector use the second, so a thread pays only for slow files. */
const SLOW_FILE_MS = 2;

async function jobCount({ jobs }: BatchFlags): Promise<number> {
  return jobs ?? (await import('node:os')).availableParallelism();
}

async function lanesFor<Flags extends BatchFlags>(
  work: Work<Flags>,
  plan: Plan<Flags>,
): Promise<Lanes> {
  if (typeof work !== 'string') {
    return { run: prepareJob(work.job, plan), local: work.native ? await jobCount(plan.flags) : 1 };
  }
  return {
    run: prepareJob((await JOBS[work]()) as unknown as Job<Flags>, plan),
    local: 1,
    async startWorkers(elapsed, started) {
      if (elapsed < THREADS_AFTER_MS) return undefined;
      const count = await jobCount(plan.flags);
      if (plan.flags.jobs === undefined && count === 2 && elapsed < started * SLOW_FILE_MS)
        return undefined;
      const { WorkerLane } = await import('./worker-lane.js');
      const script = join(__dirname, 'worker.js');
      return Array.from({ length: count - 1 }, () => new WorkerLane(script, work, plan));
    },
  };
}

function baseOf(file: InputFile, destination: Destination | undefined, flags: BatchFlags): string {
  if (destination?.kind !== 'folder')
    return destination?.kind === 'file' ? destination.path : file.path;
  return join(
    destination.path,
    file.subfolder,
    flags.fullNames ? basename(file.path) : stemOf(file.path),
  );
}

async function progressBar(inputs: readonly string[], flags: BatchFlags): Promise<ProgressBar> {
  // A list can be a pipe, which cannot be read twice.
  if (flags.filesFrom !== undefined) return new ProgressBar(undefined);
  let total = 0;
  for (const files = listInputs(inputs, flags, true); !(await files.next()).done;) total++;
  return new ProgressBar(total);
}

/** Runs a job on every input, writes and reports what comes of it, and sets the exit code. */
export async function runBatch<Flags extends BatchFlags>(
  inputs: readonly string[],
  flags: Flags,
  work: Work<Flags>,
  destination?: Destination,
): Promise<void> {
  const batch = isBatch(inputs, flags);
  if (batch && destination?.kind === 'file') {
    throw new UsageError(
      'several inputs need a folder to write into: end the -o path with a slash',
    );
  }
  if (destination?.kind === 'in-place' && inputs.includes('-')) {
    throw new UsageError('standard input cannot be changed in place');
  }
  if (flags.report === '-' && flags.output === '-') {
    throw new UsageError('the output and the report cannot both go to standard output');
  }
  const lanes = await lanesFor(work, { flags, destination, batch });
  const progress =
    batch && !flags.quiet && isTerminal(2) ? await progressBar(inputs, flags) : undefined;
  const reporter = await naming(
    `cannot write ${flags.report}`,
    () => new Reporter(flags, progress),
  );
  const publisher = destination && new Publisher(destination, flags, lanes.run);

  async function* tasks(): AsyncGenerator<Task> {
    for await (const file of listInputs(inputs, flags, batch)) {
      yield { ...file, base: baseOf(file, destination, flags) };
    }
  }

  await schedule(tasks(), lanes, async (chunk, outcomes) => {
    for (const [i, task] of chunk.entries()) {
      const outcome = outcomes[i]!;
      const published: Published = { written: [], skipped: [] };
      try {
        const notes =
          outcome.outputs && (await publisher?.publish(task, outcome.outputs, published));
        if (notes?.length) outcome.warnings = [...(outcome.warnings ?? []), ...notes];
      } catch (error) {
        outcome.failure = toFailure(error);
      }
      reporter.add(task.path, outcome, published);
    }
    reporter.flush();
  });
  reporter.close(batch);
  if (!reporter.succeeded) process.exitCode = 1;
}
