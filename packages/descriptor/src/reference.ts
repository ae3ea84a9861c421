import { codec, type ByteReader, type Codec } from '@knotwork/core';
import type { ClassId, ReferenceStep } from './model.js';
import { key, unicodeText, withClass } from './strings.js';
import { tagged } from './tagged.js';

/** Whether a name that ends in zero comes next, and then the short length of a key. */
function isAtClass({ view, position, remaining, littleEndian }: ByteReader): boolean {
  if (remaining < 4) return false;
  const nameSize = 4 + 2 * view.getUint32(position, littleEndian);
  if (nameSize === 4 || nameSize + 12 > remaining) return false;
  const end = position + nameSize;
  if (view.getUint16(end - 2) !== 0) return false;
  const keyLength = view.getUint32(end, littleEndian);
  // Where a bare number is followed by more of the descriptor, the "name" holds zeros.
  for (let at = position + 4; at < end - 2; at += 2) if (view.getUint16(at) === 0) return false;
  return keyLength < 256;
}

/**
 * Adobe gives no layout for an identifier or index, and readers differ on whether a class comes
 * before the number, as it does in every other step. Both are read, by a guess from the bytes.
 */
function numberedStep(): Codec<{ value: number } & Partial<ClassId>> {
  const bare = codec.struct({ value: codec.i32 });
  const classed = withClass({ value: codec.i32 });
  return {
    read: (reader) => (isAtClass(reader) ? classed : bare).read(reader),
    write(writer, step) {
      if (step.class === undefined) bare.write(writer, step);
      else classed.write(writer, { ...step, class: step.class });
    },
    fromJson: (json) => (json.field('class').present ? classed : bare).fromJson(json),
  };
}

export function referenceStep(): Codec<ReferenceStep> {
  return tagged<ReferenceStep>('form', {
    Clss: withClass({}),
    prop: withClass({ property: key }),
    Enmr: withClass({ enum: key, value: key }),
    rele: withClass({ value: codec.i32 }),
    Idnt: numberedStep(),
    indx: numberedStep(),
    name: withClass({ value: unicodeText }),
  });
}
