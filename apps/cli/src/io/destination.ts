import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import { sep } from 'node:path';
import type { Written } from '@knotwork/convert';
import { KnotworkError } from '@knotwork/core';
import { naming, UsageError } from '../failure.js';
import { isTerminal, writeStandard } from '../terminal/streams.js';
import { isTaken, outputExists, writeFile } from './write-file.js';

/** The flags that say where output goes. */
export interface OutputFlags {
  output?: string;
  inPlace?: boolean;
  force?: boolean;
  skipExisting?: boolean;
}

/** Where output goes. A `file` of `-` is standard output. */
export type Destination = { kind: 'file' | 'folder'; path: string } | { kind: 'in-place' };

export function destinationOf({ output, inPlace }: OutputFlags): Destination {
  if (inPlace) return { kind: 'in-place' };
  if (!output)
    throw new UsageError('say where to write with -o <file>, or change the image with --in-place');
  const folder =
    output.endsWith('/') ||
    output.endsWith(sep) ||
    (output !== '-' && statSync(output, { throwIfNoEntry: false })?.isDirectory());
  return { kind: folder ? 'folder' : 'file', path: output };
}

export function unknownExtension(output: string): UsageError {
  return new UsageError(
    `cannot tell the format from the name ${output}: add --to, or end the name with a slash for a folder`,
  );
}

function isPlainText(bytes: Uint8Array): boolean {
  return (
    isUtf8(bytes) && bytes.every((byte) => byte >= 0x20 || byte === 9 || byte === 10 || byte === 13)
  );
}

/** Writes to a file, or for `-` to standard output. */
export async function deliver(
  path: string,
  chunks: Iterable<Uint8Array>,
  replace: boolean,
): Promise<void> {
  if (path !== '-') return naming(`cannot write ${path}`, () => writeFile(path, chunks, replace));
  for (const chunk of chunks) {
    if (isTerminal(1) && !isPlainText(chunk)) {
      throw new KnotworkError(
        'invalid-argument',
        'this output is not text, so it was not sent to the terminal',
        {
          hint: 'Give -o a file, or redirect it.',
        },
      );
    }
    writeStandard(1, chunk);
  }
}

/** Writes the one result of a command, and its resource fork beside it if it has one. */
export async function deliverWritten(path: string, written: Written, force = false): Promise<void> {
  const files: [string, Uint8Array][] = [[path, written.bytes]];
  if (written.resourceFork && path !== '-') files.push([`${path}.rsrc`, written.resourceFork]);
  const taken = force || path === '-' ? undefined : files.find(([name]) => isTaken(name));
  if (taken) throw outputExists(taken[0]);
  for (const [name, bytes] of files) await deliver(name, [bytes], force);
}
