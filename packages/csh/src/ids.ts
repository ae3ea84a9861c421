import { ByteWriter } from '@knotwork/core';
import { v5 } from 'uuid';
import type { CustomShape } from './model.js';
import { writeShape } from './shape-record.js';

const NAMESPACE = '7d0c5b1e-63a4-4f0b-9a57-2c8e41d6f3b9';

/** A UUID that depends on nothing but the text. */
export function textId(text: string): string {
  return v5(new ByteWriter().utf16(text).finish(), NAMESPACE);
}

/** A UUID that depends on nothing but the shape's name and geometry. */
export function shapeId(shape: Omit<CustomShape, 'id'>): string {
  const writer = new ByteWriter();
  writeShape(writer, { ...shape, id: '' });
  return v5(writer.finish(), NAMESPACE);
}

/** Makes a function that returns an ID the first time it sees it, and after that a new one. */
export function uniqueIds(taken: readonly string[] = []): (id: string) => string {
  const repeats = new Map(taken.map((id) => [id, 0]));
  return (id) => {
    let unique = id;
    while (repeats.has(unique)) {
      const repeat = repeats.get(id)! + 1;
      repeats.set(id, repeat);
      unique = textId(`${id} ${repeat}`);
    }
    repeats.set(unique, 0);
    return unique;
  };
}
