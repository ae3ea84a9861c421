import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { KnotworkError, streamPieces, type Warning } from '@knotwork/core';
import { deliver, type Destination, type OutputFlags } from '../io/destination.js';
import { isSameFile, replacesInput } from '../io/output-checks.js';
import { withInput } from '../io/read-input.js';
import { isTaken, outputExists } from '../io/write-file.js';
import type { Outcome, Output, Task } from './job.js';
import { NameSet } from './name-set.js';
import { outputPath } from './run-job.js';

/** Changes whenever the file does. */
export function stampOf(path: string): string {
  if (path === '-') return '';
  const { ino, size, mtimeMs } = statSync(path);
  return `${ino} ${size} ${mtimeMs}`;
}

/** The outputs of one input that were written, and those that were there already. */
export interface Published {
  written: string[];
  skipped: string[];
}

/** Writes the outputs of a run, and sees to it that no two inputs get the same name. */
export class Publisher {
  readonly #claimed = new NameSet();
  #numbered = 1;

  constructor(
    private readonly destination: Destination,
    private readonly flags: OutputFlags,
    private readonly rerun: (task: Task) => Promise<Outcome>,
  ) {}

  /** Adds each file to `published` as it goes, so that a failure leaves a true record. */
  async publish(task: Task, outputs: Output[], published: Published): Promise<Warning[]> {
    const base = this.#claim(task, outputs);
    if (base !== task.base && outputs.some(({ content }) => !content)) {
      // What the job found in place was the output of an earlier input.
      const { outputs: fresh = [], failure } = await this.rerun({ ...task, base });
      if (failure)
        throw new KnotworkError(failure.code as KnotworkError['code'], failure.message, failure);
      outputs = fresh;
    }
    const replace = this.flags.force === true || this.destination.kind === 'in-place';
    const files = outputs.map(({ suffix, content }) => {
      const path = outputPath(this.destination, base, suffix);
      return {
        path,
        content: base !== task.base && !replace && isTaken(path) ? undefined : content,
      };
    });
    if (!this.flags.skipExisting) {
      const taken = files.filter(({ content }) => replace || !content);
      // An edit holds all of its input, and so may replace it.
      const own = !outputs[0]?.isEdit && taken.find(({ path }) => isSameFile(path, task.path));
      if (own) throw replacesInput(own.path);
      const existing = files.find(({ content }) => !content);
      if (existing) throw outputExists(existing.path);
    }
    for (const { path, content } of files) {
      if (content) await write(task, path, content, replace);
      (content ? published.written : published.skipped).push(path);
    }
    if (base === task.base || !this.flags.skipExisting) return [];
    const message = `An earlier input has the same stem. If that input is new since the last run, the output under its name was made from this one. --full-names keeps them apart.`;
    return [{ code: 'shared-stem', message }];
  }

  /** A later input with the same stem keeps its extension in the name, and failing that gets a number. */
  #claim(task: Task, outputs: readonly Output[]): string {
    if (this.destination.kind !== 'folder') return task.base;
    for (let attempt = 0; ; attempt++) {
      const base = attempt === 0 ? task.base : task.base + this.#distinction(task, attempt);
      // Some file systems do not tell upper from lower case, or one spelling of an accent from another.
      const names = outputs.map(({ suffix }) => (base + suffix).normalize().toLowerCase());
      if (names.some((name) => this.#claimed.has(name))) continue;
      for (const name of names) this.#claimed.add(name);
      return base;
    }
  }

  #distinction(task: Task, attempt: number): string {
    return attempt === 1 ? extname(task.path).replace('.', '_') : `_${++this.#numbered}`;
  }
}

async function write(
  task: Task,
  path: string,
  content: NonNullable<Output['content']>,
  replace: boolean,
): Promise<void> {
  if (content instanceof Uint8Array) return deliver(path, [content], replace);
  await withInput(task.path, {}, (source) => {
    if (stampOf(task.path) !== content.stamp) {
      throw new KnotworkError(
        'io',
        'the file changed while it was being edited, so it was left alone',
      );
    }
    return deliver(path, streamPieces(source, content.pieces), replace);
  });
}
