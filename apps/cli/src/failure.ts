import { KnotworkError } from '@knotwork/core';

/** The command line itself is wrong: exit code 2. */
export class UsageError extends Error {}

/** An error as plain data, which can cross threads and go into JSON. */
export interface Failure {
  code: string;
  message: string;
  hint?: string;
  offset?: number;
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'the operation is not permitted',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'a file is in the way',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EROFS: 'the file system is read-only',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a loop',
};

/** Describes anything thrown. An error that is neither ours nor the system's is our bug. */
export function toFailure(error: unknown): Failure {
  if (error instanceof KnotworkError) {
    return { code: error.code, message: error.message, hint: error.hint, offset: error.offset };
  }
  const {
    code = '',
    syscall,
    path,
    message = String(error),
  } = error as Partial<NodeJS.ErrnoException>;
  if (code === 'ENOENT' && path?.includes('\ufffd')) {
    const hint = 'Rename it, for example with convmv, or pass it on standard input.';
    return { code: 'io', message: 'its name is not UTF-8', hint };
  }
  if (syscall !== undefined) return { code: 'io', message: SYSTEM_CAUSES[code] ?? message };
  return { code: 'internal', message, hint: 'This is a bug in Knotwork; please report it.' };
}

/** Runs `action`, and puts `subject` before the message of whatever it throws. */
export async function naming<T>(subject: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const { code, message, hint } = toFailure(error);
    if (code === 'internal') throw error;
    throw new KnotworkError(code as KnotworkError['code'], `${subject}: ${message}`, { hint });
  }
}
