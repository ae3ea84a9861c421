import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { KnotworkError } from '@knotwork/core';
import { writeFully } from '../terminal/streams.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const RUN = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
/** A long write lets a signal in after this many bytes. */
const BYTES_BETWEEN_PAUSES = 16 << 20;

let temporary: string | undefined;
let guarding = false;

function removeTemporary(): void {
  if (temporary !== undefined) rmSync(temporary, { force: true });
  temporary = undefined;
}

/** With a handler in place, a signal takes effect between two writes and never inside one. */
function guardAgainstSignals(): void {
  if (guarding) return;
  guarding = true;
  // Left alone, this signal kills the process where a size limit should be an ordinary error.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => undefined);
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      removeTemporary();
      process.kill(process.pid, signal);
    });
  }
}

export function outputExists(path: string): KnotworkError {
  return new KnotworkError('output-exists', `${path} already exists`, {
    hint: 'Use --force to replace it.',
  });
}

/** Whether writing to `path` would replace something. Devices and pipes are written through. */
export function isTaken(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && (stats.isFile() || stats.isDirectory());
}

function create(path: string, mode: number): number {
  try {
    return openSync(path, 'wx', mode);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, 'wx', mode);
  }
}

async function fill(fd: number, chunks: Iterable<Uint8Array>): Promise<void> {
  let sincePause = 0;
  for (const chunk of chunks) {
    writeFully(fd, chunk);
    if ((sincePause += chunk.length) < BYTES_BETWEEN_PAUSES) continue;
    sincePause = 0;
    await new Promise(setImmediate);
  }
}

function inherit(fd: number, { uid, gid, mode }: Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fchownSync(fd, owner, gid);
      break;
    } catch {
      // Only root may give a file away, and only a member may give it to a group.
    }
  }
  fchmodSync(fd, mode & 0o7777);
}

/** Unlike a rename, a link fails if another process took the name in the meantime. */
function publishNew(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    // Some file systems have no links.
    if (lstatSync(to, { throwIfNoEntry: false })) throw outputExists(to);
    return renameSync(from, to);
  }
  unlinkSync(from);
}

/**
 * Writes a temporary file beside `path` and moves it into place, so that `path` is always whole.
 * A replaced file keeps its permissions, and a symbolic link keeps pointing at it.
 */
export async function writeFile(
  path: string,
  chunks: Iterable<Uint8Array>,
  replace: boolean,
): Promise<void> {
  guardAgainstSignals();
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    const device = openSync(path, 'w');
    return fill(device, chunks).finally(() => closeSync(device));
  }
  if (old && !replace) throw outputExists(path);
  const target = old ? realpathSync(path) : path;
  const scratch = join(dirname(target), `.knotwork-${RUN}.tmp`);
  const fd = create(scratch, old ? 0o600 : 0o666);
  temporary = scratch;
  try {
    try {
      await fill(fd, chunks);
      if (old) {
        inherit(fd, old);
        // The old bytes are about to go, so the new ones must be on the disk first.
        fsyncSync(fd);
      }
    } finally {
      closeSync(fd);
    }
    if (replace) renameSync(scratch, target);
    else publishNew(scratch, target);
    temporary = undefined;
  } finally {
    removeTemporary();
  }
}
