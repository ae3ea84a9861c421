import { checkLimit, KnotworkError, type LimitOptions } from '@knotwork/core';

const DECLARATION = /<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&(#?[^\s&;]+);/g;
const MAX_NESTING = 16;

/** Illustrator's entities stand for namespaces and styles, which come to far less than this. */
const MAX_GROWTH = 32;
const ALWAYS_ALLOWED = 1 << 20;

function character(reference: string): string | undefined {
  const code = reference[1] === 'x' ? parseInt(reference.slice(2), 16) : Number(reference.slice(1));
  return Number.isInteger(code) && code > 0 && code <= 0x10ffff
    ? String.fromCodePoint(code)
    : undefined;
}

/** Adds the entities of a DOCTYPE to `known`. Each use counts towards a limit; none is fetched. */
export function declareEntities(
  doctype: string,
  known: Record<string, string>,
  fileLength: number,
  options: LimitOptions,
): void {
  const maxBytes = options.limits?.maxBytes ?? ALWAYS_ALLOWED + fileLength * MAX_GROWTH;
  let spent = 0;
  let nesting = 0;
  function expand(name: string, value: string | undefined): string {
    if (value === undefined || value.includes('<')) {
      const kind = value === undefined ? 'is in another file' : 'holds markup';
      throw new KnotworkError('unsupported', `the entity &${name}; ${kind}`, {
        hint: 'Save the drawing as plain SVG.',
      });
    }
    if (++nesting > MAX_NESTING) {
      throw new KnotworkError('corrupt', `the entity &${name}; refers to itself or nests too deep`);
    }
    spent += value.length + 1;
    checkLimit('maxBytes', spent, 'the size of the expanded entities', { limits: { maxBytes } });
    const text = value.replace(
      REFERENCE,
      (whole, inner: string) => (inner.startsWith('#') ? character(inner) : known[inner]) ?? whole,
    );
    nesting--;
    return text;
  }
  for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
    // In XML the first declaration of a name is the one that counts.
    if (name! in known) continue;
    Object.defineProperty(known, name!, { get: () => expand(name!, double ?? single) });
  }
}
