import { damaged } from './image.js';

/** `lengthOf` turns a signed control byte into bytes to copy, or, if negative, times to repeat. */
function expandRuns(
  codec: string,
  packed: Uint8Array,
  size: number,
  lengthOf: (control: number) => number,
): Uint8Array {
  const bytes = new Uint8Array(size);
  for (let at = 0, done = 0; done < size;) {
    const length = lengthOf((packed[at++]! << 24) >> 24);
    const stored = length < 0 ? 1 : length;
    if (at + stored > packed.length) throw damaged(codec, 'it ends early');
    const count = Math.min(Math.abs(length), size - done);
    if (length < 0) bytes.fill(packed[at]!, done, done + count);
    else bytes.set(packed.subarray(at, at + count), done);
    at += stored;
    done += count;
  }
  return bytes;
}

/** The first `size` bytes of OpenEXR's run-length coding. */
export function decodeExrRle(packed: Uint8Array, size: number): Uint8Array {
  return expandRuns('RLE', packed, size, (control) => (control < 0 ? -control : -control - 1));
}

/** The first `size` bytes of PackBits. */
export function decodePackBits(packed: Uint8Array, size: number): Uint8Array {
  return expandRuns('PackBits', packed, size, (control) => {
    if (control === -128) return 0;
    return control < 0 ? control - 1 : control + 1;
  });
}
