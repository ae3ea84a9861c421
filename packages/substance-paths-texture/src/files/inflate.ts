import { Inflate } from 'fflate';
import { damaged, viewOf } from './image.js';

/** Input is fed in slices, so that a stream cannot run far past the size that is expected. */
const SLICE = 8192;
/** Twice the longest stored block. After this much input with no output, the stream has ended. */
const MAX_IDLE = 128 * 1024;
const ADLER_MODULUS = 65521;
/** Bytes that can be summed before the sums outgrow a small integer. */
const ADLER_RUN = 2048;

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const end = Math.min(start + ADLER_RUN, bytes.length);
    for (let i = start; i < end; i++) high += low += bytes[i]!;
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return high * 0x10000 + low;
}

/** fflate does not look at the checksum. Zeros may pad the stream. */
function endsWithChecksum(packed: Uint8Array, bytes: Uint8Array): boolean {
  const checksum = adler32(bytes);
  const view = viewOf(packed);
  for (let end = packed.length; end >= 6; end--) {
    if (view.getUint32(end - 4) === checksum) return true;
    if (packed[end - 1] !== 0) break;
  }
  return false;
}

/** The `size` bytes of a zlib stream. With `mayRunOn`, the stream may hold more, which is left. */
export function inflate(packed: Uint8Array, size: number, mayRunOn = false): Uint8Array {
  const [method = 0, flags = 0] = packed;
  if ((method & 15) !== 8 || (method * 256 + flags) % 31 !== 0) {
    throw damaged('Deflate', 'it has no zlib header');
  }
  const bytes = new Uint8Array(size);
  let length = 0;
  let idle = 0;
  const stream = new Inflate((chunk) => {
    idle = chunk.length > 0 ? 0 : idle + SLICE;
    if (length < size) bytes.set(chunk.subarray(0, size - length), length);
    length += chunk.length;
  });
  try {
    for (let at = 2; at < packed.length && length <= size && idle < MAX_IDLE; at += SLICE) {
      stream.push(packed.subarray(at, at + SLICE));
    }
  } catch (error) {
    throw damaged('Deflate', error instanceof Error ? error.message : 'it cannot be read');
  }
  if (length > size && mayRunOn) return bytes;
  if (length !== size) throw damaged('Deflate', `it does not hold the ${size} bytes expected`);
  if (!endsWithChecksum(packed, bytes)) throw damaged('Deflate', 'its checksum is wrong');
  return bytes;
}
