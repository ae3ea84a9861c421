import { JsonCursor, KnotworkError, toJson } from '@knotwork/core';
import { boxSubpath, cornerKnot } from '@knotwork/geometry';
import {
  countPath,
  decodePath,
  encodePath,
  pathFromJson,
  pathToDrawing,
  subpathsToPath,
  transformPath,
  validatePath,
} from '@knotwork/path-records';
import { hex } from '@knotwork/test-helpers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const record = (start) => start.replaceAll(' ', '').padEnd(52, '0');
const records = (...starts) => hex(...starts.map(record));
const POINTS = '00200000 00400000 00800000 01000000 ff000000 00c00000';
const SIZE = { width: 200, height: 100 };
const throughJson = (path) =>
  pathFromJson(new JsonCursor(JSON.parse(JSON.stringify(toJson(path)))));
const areaOf = (bytes, options = {}) =>
  pathToDrawing(decodePath(bytes), { ...SIZE, ...options }).children[0].area;
const outline = (area) =>
  area.map(
    (part) =>
      `${part.implied ? 'canvas ' : ''}${part.operation} ${part.fillRule} ${part.subpaths.length}`,
  );

describe('decodePath and encodePath', () => {
  it('shows only what matters of an ordinary path', () => {
    const path = decodePath(records('0006', '0008', '0003 0001 0002 0002', `0004 ${POINTS}`));
    const knot = { linked: true, points: [0.25, 0.125, 1, 0.5, 0.75, -1] };
    expect(toJson(path)).toStrictEqual({
      initialFill: 0,
      subpaths: [{ closed: false, operation: 'subtract', fillRule: 'nonzero', knots: [knot] }],
    });
  });

  it('reads the clipboard record and the component index', () => {
    const path = decodePath(
      records(
        '0006',
        '0007 00800000 00400000 01000000 02000000 48000000',
        '0000 0000 0001 0001 00000000 00000007',
      ),
    );
    expect(path.clipboard).toEqual({ top: 0.5, left: 0.25, bottom: 1, right: 2, resolution: 72 });
    expect(path.subpaths[0].componentIndex).toBe(7);
  });

  it('reads little-endian records', () => {
    const bytes = records(
      '0600',
      '0000 0100 0300 0200',
      '0200 00000000 00000000 00008000 00000001',
    );
    const [subpath] = decodePath(bytes, { littleEndian: true }).subpaths;
    expect(subpath).toMatchObject({
      operation: 'intersect',
      knots: [{ points: [0, 0, 1, 0.5, 0, 0] }],
    });
    expect(countPath(bytes, { littleEndian: true })).toEqual({ subpaths: 1, knots: 1 });
  });

  it('keeps any records byte for byte, through JSON too', () => {
    const body = fc.oneof(
      fc.constant(new Uint8Array(24)),
      fc.uint8Array({ minLength: 24, maxLength: 24 }),
    );
    const list = fc.array(fc.tuple(fc.integer({ min: 0, max: 9 }), body));
    fc.assert(
      fc.property(
        list,
        fc.uint8Array({ maxLength: 25 }),
        fc.boolean(),
        (parts, tail, littleEndian) => {
          const flat = parts.flatMap(([selector, data]) => [
            ...(littleEndian ? [selector, 0] : [0, selector]),
            ...data,
          ]);
          const bytes = Uint8Array.from([...flat, ...tail]);
          const path = decodePath(bytes, { littleEndian });
          expect(encodePath(throughJson(path), { littleEndian })).toEqual(bytes);
          expect(countPath(bytes, { littleEndian })).toEqual(countPath(path));
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('recounts knots after an edit, and names the place of a mistake', () => {
    const json = toJson(decodePath(records('0006', '0000 0001', `0001 ${POINTS}`)));
    json.subpaths[0].knots.push({ points: [0.5, 0.5] });
    const edited = records('0006', '0000 0002', `0001 ${POINTS}`, `0002 ${'00800000'.repeat(6)}`);
    expect(encodePath(pathFromJson(new JsonCursor(json)))).toEqual(edited);
    json.subpaths[0].knots[1].points[1] = 'top';
    expect(() => pathFromJson(new JsonCursor(json))).toThrow('$.subpaths[0].knots[1].points[1]');
  });
});

describe('pathToDrawing', () => {
  const subpath = (operation, rule = '0001') => [
    `0000 0001 ${operation} ${rule}`,
    `0002 ${POINTS}`,
  ];

  it('scales to pixels and joins continuations to their component', () => {
    const area = areaOf(
      records(
        '0006',
        ...subpath('0001', '0002'),
        ...subpath('ffff', '0000'),
        ...subpath('0000', '0000'),
      ),
    );
    expect(outline(area)).toEqual(['union nonzero 2', 'exclude evenodd 1']);
    expect(area[0].subpaths[0].knots).toEqual([
      { x: 200, y: 50, inX: 50, inY: 12.5, outX: 150, outY: -100 },
    ]);
  });

  it.each([
    ['0002', 'subtract'],
    ['0003', 'intersect'],
  ])('starts from the canvas if the first operation is %s', (code, name) => {
    expect(outline(areaOf(records(...subpath(code))))).toEqual([
      'canvas union evenodd 1',
      `${name} evenodd 1`,
    ]);
  });

  it('counts the initial fill only where there are no subpaths', () => {
    expect(outline(areaOf(records('0006', '0008 0001')))).toEqual(['canvas union evenodd 1']);
    expect(outline(areaOf(records('0008 0001', '0006')))).toEqual(['canvas union evenodd 1']);
    expect(areaOf(records('0006', '0008'))).toEqual([]);
    expect(outline(areaOf(records('0006', '0008 0001', ...subpath('0001'))))).toEqual([
      'union evenodd 1',
    ]);
  });

  it('inverts within the canvas', () => {
    expect(outline(areaOf(records(...subpath('0001')), { inverted: true }))).toEqual([
      'union evenodd 1',
      'canvas intersect evenodd 1',
      'canvas exclude evenodd 1',
    ]);
  });
});

describe('damage', () => {
  it.each([
    ['wrong-knot-count', 78, records('0006', '0000 0001', '0002', '0000 0003', '0002')],
    ['stray-knot', 26, records('0006', '0001')],
    ['unknown-operation', 26, records('0006', '0000 0000 0009')],
    ['unknown-record', 0, records('4142')],
    ['partial-record', 26, hex(record('0006'), '0000 0004 0001')],
  ])('%s is a finding, and an error for drawing', (code, offset, bytes) => {
    expect(validatePath(bytes)).toMatchObject([{ severity: 'error', code, offset }]);
    expect(() => areaOf(bytes)).toThrow(KnotworkError);
  });

  it('reports faults that leave the shape known, and still draws', () => {
    const bytes = records('0006', '0000 0001 0001 0005', '0005 10000000', '0063');
    expect(validatePath(bytes).map(({ code }) => code)).toEqual([
      'unknown-record',
      'point-out-of-range',
      'mismatched-knot',
      'unknown-fill-rule',
    ]);
    expect(outline(areaOf(bytes))).toEqual(['union evenodd 1']);
  });
});

describe('subpathsToPath and transformPath', () => {
  const box = boxSubpath({ x: 50, y: 25, width: 100, height: 50 });
  const ofKnots = (knots) => subpathsToPath([{ closed: false, knots }], SIZE);

  it('writes one even-odd component', () => {
    const bytes = encodePath(subpathsToPath([box, box], SIZE));
    expect(bytes.subarray(0, 104)).toEqual(
      records('0006', '0008', '0000 0004 0001 0001', `0002 ${'00400000'.repeat(6)}`),
    );
    expect(bytes.subarray(182, 208)).toEqual(records('0000 0004 ffff 0000'));
  });

  it('links only knots whose handles are collinear', () => {
    const smooth = { x: 10, y: 10, inX: 5, inY: 5, outX: 30, outY: 30 };
    const { knots } = ofKnots([smooth, { ...smooth, outY: 20 }, cornerKnot(1, 1)]).subpaths[0];
    expect(knots.map(({ linked }) => linked)).toEqual([true, false, false]);
  });

  it('takes -16 but not 16, NaN or too many knots', () => {
    expect(ofKnots([cornerKnot(-3200, 0)]).subpaths[0].knots[0].points[2]).toBe(-16);
    expect(() => ofKnots([cornerKnot(0, 1600)])).toThrow('16 times the image height');
    expect(() => ofKnots([cornerKnot(NaN, 0)])).toThrow(KnotworkError);
    expect(() => ofKnots(Array(65_536).fill(cornerKnot(0, 0)))).toThrow('has 65536 knots');
  });

  it('moves points and nothing else', () => {
    const bytes = records('0006', '0000 0001 0002 0002 00000001 00000002', `0001 ${POINTS}`);
    const flip = [-1, 0, 0, 1, 1, 0];
    const flipped = transformPath(decodePath(bytes), flip);
    expect(flipped.subpaths[0].knots[0]).toMatchObject({
      points: [0.75, 0.125, 0, 0.5, 0.25, -1],
      linked: true,
    });
    expect(encodePath(transformPath(flipped, flip))).toEqual(bytes);
  });
});
