import { JsonCursor, KnotworkError, toJson } from '@knotwork/core';
import {
  createLibrary,
  decodeCsh,
  displayName,
  encodeCsh,
  libraryFromJson,
  listShapes,
  shapeToDrawing,
  subpathsToShape,
  validateCsh,
} from '@knotwork/csh';
import { boundsOf, boxSubpath } from '@knotwork/geometry';
import { countPath } from '@knotwork/path-records';
import { expectedFiles, hex, lacks, readCorpus } from '@knotwork/test-helpers';
import { readCsh } from 'ag-psd';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const record = (start) => start.replaceAll(' ', '').padEnd(52, '0');
const unicode = (text) =>
  `${(text.length + 1).toString(16).padStart(8, '0')} ${Buffer.from(`${text}\0`, 'utf16le').swap16().toString('hex')}`;
const sized = (...parts) =>
  `${hex(...parts)
    .length.toString(16)
    .padStart(8, '0')} ${parts.join(' ')}`;

const ID = '08d5a5cc-99ed-11e1-baed-a1507d17b6b3';
const RECORDS = ['0006', '0008', '0000 0001 0001 0001', `0002 ${'00800000'.repeat(6)}`]
  .map(record)
  .join('');
const SHAPE = `${unicode('ab')} 0000 00000001 ${sized(`24 '${ID}' ffffffff 00000002 00000009 00000016`, RECORDS, '000000')}`;
const marker = (name, ...items) =>
  `'Objc' ${unicode('')} ${name === 'Grup' ? "00000000 'Grup'" : sized(`'${name}'`)} 0000000${items.length} ${items.join(' ')}`;
const text = (key, value) => `00000000 '${key}TEXT' ${unicode(value)}`;
const group = (name, ...more) =>
  marker('Grup', ...more, text('Nm  ', name), text('zuid', `id ${name}`));
const [PRESET, END] = [marker('preset'), marker('groupEnd')];
const phry = (...list) =>
  `'8BIMphry' ${sized('00000010', unicode(''), "00000000 'null' 00000001", sized("'hierarchy'"), `'VlLs' 0000000${list.length}`, ...list)}`;
const file = (count, ...rest) =>
  hex(`'cush' 00000002 0000000${count}`, SHAPE.repeat(count), ...rest);

const NESTED = file(
  2,
  phry(group('Out'), group('In'), PRESET, END, group('Empty'), END, END, PRESET),
  "'8BIMplid' 0002 00000007 00000008",
);
const jsonOf = (bytes) => JSON.parse(JSON.stringify(toJson(decodeCsh(bytes))));
const build = (json) => encodeCsh(libraryFromJson(new JsonCursor(json)));
const places = (library) =>
  listShapes(library).map(({ shape, groups }) =>
    [...groups, shape].map(({ name }) => name).join('/'),
  );
const box = (name, x, y, width, height, canvas) =>
  subpathsToShape([boxSubpath({ x, y, width, height })], { name, canvas });

describe('decodeCsh and encodeCsh', () => {
  it('shows only what matters of an ordinary shape', () => {
    const [shape] = jsonOf(file(1)).children;
    expect(shape).toStrictEqual({
      name: 'ab',
      id: ID,
      bounds: { top: -1, left: 2, bottom: 9, right: 22 },
      path: { initialFill: 0, subpaths: [expect.objectContaining({ operation: 'union' })] },
    });
    expect(shapeToDrawing(decodeCsh(file(1)).children[0]).viewBox).toEqual({
      x: 0,
      y: 0,
      width: 20,
      height: 10,
    });
  });

  it('reads nested groups and plid', () => {
    const library = decodeCsh(NESTED);
    expect(places(library)).toEqual(['Out/In/ab', 'ab']);
    expect(listShapes(library).map(({ shape }) => shape.plid)).toEqual([7, 8]);
    expect(JSON.stringify(jsonOf(NESTED))).not.toMatch(/marker|trailer/i);
    expect(build(jsonOf(NESTED))).toEqual(NESTED);
  });

  it('keeps unknown blocks and keys, and still finds the groups', () => {
    const extra = `${sized("'ccLibrariesElement'")} 'long' 00000005`;
    const bytes = file(
      1,
      `'8BIMabcd' ${sized('0102')}`,
      phry(group('G', extra), marker('preset', extra), END),
      "'8BIMwxyz' 01",
    );
    expect(decodeCsh(bytes).warnings).toEqual([]);
    expect(places(decodeCsh(bytes))).toEqual(['G/ab']);
    expect(build(jsonOf(bytes))).toEqual(bytes);
  });

  it.each([
    ['lists 0 shapes', phry(group('G'), END)],
    ['leaves a group open', phry(group('G'), PRESET)],
    ['ends early', "'8BIMphry' 00001000 00"],
  ])('warns of a hierarchy that %s, and keeps the shapes', (cause, block) => {
    const library = decodeCsh(file(1, block));
    expect(library.warnings).toMatchObject([
      { code: 'damaged-groups', message: expect.stringContaining(cause) },
    ]);
    expect(places(library)).toEqual(['ab']);
  });

  it('says what is wrong with a file it cannot read', () => {
    expect(() => decodeCsh(file(2).subarray(0, 300))).toThrow('shape 2 of 2');
    expect(() => decodeCsh(hex("'cush' 00000002 ffffffff"))).toThrow(
      'too short for its 4294967295 shapes',
    );
    expect(() => decodeCsh(hex("'cush' 00000003 00000000"))).toThrow('version 3');
  });

  it('either refuses a mutated file or keeps every byte of it', () => {
    const change = fc.tuple(fc.nat(NESTED.length - 1), fc.oneof(fc.nat(3), fc.nat(255)));
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
        const bytes = changes.reduce((mutated, [at, value]) => mutated.with(at, value), NESTED);
        let json;
        try {
          json = jsonOf(bytes);
        } catch (error) {
          return error instanceof KnotworkError;
        }
        return Buffer.from(build(json)).equals(bytes);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  it('shows the text of a localisation key', () => {
    expect(['$$$/Presets/Bone=Bone', 'a=b', '$$$/Bare'].map(displayName)).toEqual([
      'Bone',
      'a=b',
      '$$$/Bare',
    ]);
  });
});

describe('JSON edits', () => {
  it('adds, removes and renames, with the hierarchy and plid in step', () => {
    const json = jsonOf(NESTED);
    const { path, bounds } = json.children.pop();
    json.children[0].name = 'Renamed';
    json.children.push({ name: 'New', children: [1, 2].map(() => ({ name: 'c', path, bounds })) });
    const bytes = build(json);
    expect(places(decodeCsh(bytes))).toEqual(['Renamed/In/ab', 'New/c', 'New/c']);
    expect(listShapes(decodeCsh(bytes)).map(({ shape }) => shape.plid)).toEqual([7, 0, 0]);
    expect(validateCsh(bytes)).toEqual([]);
  });

  it('names the place of a mistake', () => {
    const json = jsonOf(NESTED);
    json.children[1].bounds.top = 0.5;
    expect(() => build(json)).toThrow('$.children[1].bounds.top');
  });
});

describe('writing', () => {
  it('leaves a pixel around the shape, and ag-psd reads it', () => {
    const shapes = [box('Märk', 10, 20.5, 30, 40), box('edge', 0, -5, 24, 24)];
    expect(shapes[0].bounds).toEqual({ top: 19, left: 9, bottom: 62, right: 41 });
    const read = readCsh(
      encodeCsh(createLibrary(shapes.map((shape) => ({ shape, groups: ['G'] })))),
    );
    expect(read.shapes).toMatchObject([
      { name: 'Märk', width: 32, height: 43 },
      { name: 'edge', width: 26, height: 26 },
    ]);
    const [x, y] = read.shapes[0].paths[0].knots[0].points;
    expect([x, y]).toEqual([expect.closeTo(1, 4), expect.closeTo(1.5, 4)]);
  });

  it.each([1e-6, 0.3, 7, 1e12])('keeps the proportions of a shape %d units high', (size) => {
    const drawing = shapeToDrawing(box('a', size, size, size * 1.7, size));
    const { width, height } = boundsOf(drawing.children[0].area[0].subpaths);
    expect(width / height).toBeCloseTo(1.7, 5);
    expect(width / drawing.viewBox.width).toBeGreaterThan(0.98);
  });

  it('does not enlarge a dot on an ordinary canvas', () => {
    expect(box('dot', 11, 11, 2, 2, { width: 24, height: 24 }).bounds).toEqual({
      top: 10,
      left: 10,
      bottom: 14,
      right: 14,
    });
  });

  it('derives IDs from content, and keeps them unique', () => {
    const ids = () =>
      createLibrary(
        [20, 20, 20, 21].map((size) => ({ shape: box('a', 0, 0, size, size) })),
      ).children.map(({ id }) => id);
    expect(new Set(ids()).size).toBe(4);
    expect(ids()).toEqual(ids());
    expect(ids()[1]).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
  });

  it('merges libraries, group by group', () => {
    const listed = listShapes(decodeCsh(NESTED));
    const bytes = encodeCsh(createLibrary([...listed, ...listed]));
    expect(places(decodeCsh(bytes))).toEqual(['Out/In/ab', 'Out/In/ab', 'ab', 'ab']);
    expect(decodeCsh(bytes).children[0].id).toBe('id Out');
    expect(validateCsh(bytes)).toEqual([]);
  });
});

describe('validateCsh', () => {
  it('names the shape of each finding', () => {
    const library = decodeCsh(file(2));
    library.children[1].path.subpaths[0].statedKnots = 4;
    library.children[1].bounds.right = 2;
    expect(validateCsh(encodeCsh(library)).map(({ message }) => message)).toEqual([
      'shape 2 "ab": subpath 1 states 4 knots but has 1',
      'shape 2 "ab": the bounds are 0 x 10 pixels',
      'shape 2 "ab": it has the ID of shape 1',
    ]);
  });

  it('notices a count that is too low, and a file that is cut short', () => {
    expect(validateCsh(file(1, SHAPE))).toMatchObject([{ code: 'trailing-data' }]);
    expect(validateCsh(file(1).subarray(0, 99))).toMatchObject([
      { severity: 'error', code: 'truncated' },
    ]);
  });
});

describe.skipIf(lacks('corpus'))('corpus', () => {
  it.each(expectedFiles().filter(({ format }) => format === 'csh'))(
    '$file',
    ({ file: name, items }) => {
      const bytes = readCorpus(name);
      const found = listShapes(decodeCsh(bytes)).map(({ shape }) => ({
        nameHex: Buffer.from(shape.name).toString('hex'),
        ...countPath(shape.path),
      }));
      expect(items).toMatchObject(found);
      expect(Buffer.from(build(jsonOf(bytes))).equals(bytes)).toBe(true);
      expect(validateCsh(bytes).filter(({ severity }) => severity === 'error')).toEqual([]);
    },
  );
});
