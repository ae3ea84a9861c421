import type { Input } from '@knotwork/convert';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const WHOLE_FILE_BYTES = 32 * 2 ** 20;
const BLOCK_BYTES = 2 ** 18;

/** In a worker: a file to read from. A large one is read by range, so its pixels stay on disk. */
export async function inputOf(blob: Blob): Promise<Input> {
  if (blob.size <= WHOLE_FILE_BYTES) return new Uint8Array(await blob.arrayBuffer());
  const reader = new FileReaderSync();
  let start = 0;
  let block = new Uint8Array();
  return {
    size: blob.size,
    read(offset, length) {
      if (offset < start || offset + length > start + block.length) {
        const range = blob.slice(offset, offset + Math.max(length, BLOCK_BYTES));
        block = new Uint8Array(reader.readAsArrayBuffer(range));
        start = offset;
      }
      return block.subarray(offset - start, offset - start + length);
    },
  };
}

/** Bytes as part of a `Blob`. None of ours lie in shared memory, which is all that the type excludes. */
export function blobPart(bytes: Uint8Array): BlobPart {
  return bytes as Uint8Array<ArrayBuffer>;
}
