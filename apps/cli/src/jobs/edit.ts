import { extname } from 'node:path';
import { editImage, type Edited, type ImageEdits, type ReadOptions } from '@knotwork/convert';
import type { ByteSource } from '@knotwork/core';
import type { Job, JobContext, Outcome, Task } from '../batch/job.js';
import { stampOf } from '../batch/publish.js';
import { withInput, type ReadFlags } from '../io/read-input.js';
import { isOtherFile } from './images.js';

/** Plans a change to an image. The main thread then streams it to its destination. */
export async function patchImage(
  task: Task,
  flags: ReadFlags & { fullNames?: boolean },
  { exists }: JobContext,
  change: (source: ByteSource, options: ReadOptions) => Promise<Edited>,
): Promise<Outcome> {
  if (await isOtherFile(task, flags)) return { status: 'ignored' };
  const suffix = flags.fullNames ? '' : extname(task.path);
  if (exists(task, suffix)) return { outputs: [{ suffix }] };
  const stamp = stampOf(task.path);
  const { pieces, warnings } = await withInput(task.path, flags, change);
  return { outputs: [{ suffix, content: { pieces, stamp } }], warnings };
}

export const edit: Job<ReadFlags & { edits: ImageEdits }> = (task, flags, context) =>
  patchImage(task, flags, context, (source, options) => editImage(source, flags.edits, options));
