/** Returns a whole number below its argument. */
export type Random = (below: number) => number;

/** A small seeded generator (SplitMix32), so that a case can be replayed from its number. */
export function seeded(seed: number): Random {
  let state = seed;
  return (below) => {
    let mixed = (state = (state + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % below;
  };
}

const EDGE_WORDS = [
  '00000000',
  'ffffffff',
  '7fffffff',
  '80000000',
  '0000ffff',
  'ffff',
  '7fff',
  '0001',
  '0000',
];
const EDGE_TOKENS = [
  '-1',
  '0',
  '1e308',
  '1e-320',
  '4294967296',
  '0.5',
  'null',
  '""',
  '[]',
  '{}',
  'true',
];

/** Structure sits near the ends of a file, and pixels in between. */
function place(length: number, random: Random): number {
  const reach = Math.min(length, 2 ** (6 + random(16)));
  return random(4) === 0 ? length - 1 - random(reach) : random(reach);
}

function mutateOnce(bytes: Buffer, random: Random): Buffer {
  const at = place(bytes.length, random);
  const span = 1 + random(32);
  const splice = (removed: number, added: Uint8Array): Buffer =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  switch (random(10)) {
    case 0:
      return bytes.subarray(0, at);
    case 1:
      return splice(span, Buffer.alloc(0));
    case 2:
      return splice(0, bytes.subarray(place(bytes.length, random)).subarray(0, span));
    case 3:
    case 4: {
      const word = Buffer.from(EDGE_WORDS[random(EDGE_WORDS.length)]!, 'hex');
      return splice(word.length, word);
    }
    case 5: {
      // In text, swap the next number for another token, which keeps the syntax whole.
      const number = /-?\d[\d.]*/.exec(bytes.toString('latin1', at, at + 256));
      if (!number) return bytes;
      const token = Buffer.from(EDGE_TOKENS[random(EDGE_TOKENS.length)]!);
      return splice(
        number.index + number[0].length,
        Buffer.concat([bytes.subarray(at, at + number.index), token]),
      );
    }
    case 6:
    case 7:
      return splice(1, Uint8Array.of(bytes[at]! ^ (1 << random(8))));
    default:
      return splice(1, Uint8Array.of(random(256)));
  }
}

/** A copy of `original` with one to four pieces of damage. */
export function mutate(original: Uint8Array, random: Random): Uint8Array {
  let bytes: Buffer = Buffer.from(original);
  for (let left = 1 + random(4); left > 0 && bytes.length > 0; left--)
    bytes = mutateOnce(bytes, random);
  return new Uint8Array(bytes);
}
