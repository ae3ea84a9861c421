import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { KnotworkError } from './errors.js';
import { toSource, type ByteSource } from './source.js';

/** An open file. Close it when done. */
export interface FileSource extends ByteSource {
  close(): void;
}

const WINDOW = 16 * 1024;

function readFully(fd: number, offset: number, length: number): Uint8Array {
  const buffer = Buffer.allocUnsafeSlow(length);
  for (let done = 0; done < length;) {
    const count = readSync(fd, buffer, done, Math.min(length - done, 1 << 30), offset + done);
    if (count === 0) throw new KnotworkError('io', 'the file shrank while it was being read');
    done += count;
  }
  return new Uint8Array(buffer.buffer, buffer.byteOffset, length);
}

/** Opens a file for reading by range. Nearby small reads share one system call. */
export function openFileSource(path: string): FileSource {
  const fd = openSync(path, 'r');
  const close = (): void => closeSync(fd);
  let size: number;
  try {
    const stats = fstatSync(fd);
    // A pipe has no ranges.
    if (!stats.isFile()) return { ...toSource(readFileSync(fd)), close };
    size = stats.size;
  } catch (error) {
    close();
    throw error;
  }
  let start = 0;
  let window: Uint8Array = new Uint8Array(0);
  return {
    size,
    close,
    read(offset, length) {
      if (offset < start || offset + length > start + window.length) {
        start = offset;
        window = readFully(fd, offset, Math.max(length, Math.min(WINDOW, size - offset)));
      }
      return window.subarray(offset - start, offset - start + length);
    },
  };
}
