import { createShape, decodeGx, decodeRecords, encodeGx, gxToDrawing } from '@knotwork/gx-stream';
import { hex, lacks, readCorpus } from '@knotwork/test-helpers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { add, INK, set, stream, STYLE, TRANSFORM } from './literal.js';
import { SAMPLES } from './samples.js';

const shapesOf = (...records) => decodeGx(stream(...records)).shapes;
const at = (x, y) => ({ x, y });
const off = (x, y) => ({ x, y, offCurve: true });
const BOX = add('85 00 00 0a 0a');
const SEEDED = { seed: 5, numRuns: 100 };

const CHAPTER = {
  line: [{ type: 'line', first: at(25, 25), last: at(125, 125) }, {}, '05 83 19 19 7d 7d'],
  rectangle: [
    { type: 'rectangle', left: 150, top: 25, right: 200, bottom: 75 },
    { fill: 'closed-frame' },
    '09 45 0096 0019 00c8 004b 42 82 02',
  ],
  curve: [
    { type: 'curve', first: at(210, 25), control: at(460, 75), last: at(310, 125) },
    {},
    '0d 44 00d2 0019 01cc 004b 0136 007d',
  ],
  path: [
    {
      type: 'path',
      contours: [
        [
          off(371.25, 25),
          off(446.25, 25),
          off(376.25, 75),
          off(446.25, 125),
          off(371.25, 125),
          off(446.25, 75),
        ],
      ],
    },
    { fill: 'closed-frame' },
    '14 87 01 06 ff 2a 01734000 19 b5 00 46 ce ba ce 4b 00 b5 32 42 82 02',
  ],
  polygon: [
    {
      type: 'polygon',
      contours: [[at(300, 260), at(330, 365), at(240, 260), at(360, 320), at(240, 320)]],
    },
    { fill: 'even-odd' },
    '10 86 01 05 5a 012c 0104 e2 97 5a 69 88 c4 78 00',
  ],
  text: [
    { type: 'text', position: at(25, 230), text: hex("'GX'"), characters: 2 },
    { attributes: 0x20 },
    '09 09 a4 02 19 00e6 02 47 58 42 80 20',
  ],
};

describe("the chapter's examples", () => {
  it.each(Object.entries(CHAPTER))(
    'encodes the %s as listed',
    (_, [geometry, properties, listed]) => {
      expect(encodeGx([createShape(geometry, properties)])).toEqual(
        stream(STYLE, INK, TRANSFORM, listed),
      );
    },
  );

  describe.skipIf(lacks('corpus'))('as files', () => {
    it.each(Object.entries(CHAPTER))(
      'decodes the %s and writes the same records',
      (name, [geometry, properties]) => {
        const bytes = readCorpus(`made/chapter-${name}.gx`);
        const { shapes } = decodeGx(bytes);
        expect(shapes).toMatchObject([{ ...geometry, ...properties }]);
        // The header's flags and a font name that nothing uses are not part of any object.
        const fromStyleOn = (each) =>
          Buffer.from(each).subarray(Buffer.from(each).indexOf(hex(STYLE)));
        expect(fromStyleOn(encodeGx(shapes))).toEqual(fromStyleOn(bytes));
      },
    );
  });
});

describe('inheritance', () => {
  it('copies the style before, without its features and tags', () => {
    const [first, second] = shapesOf(
      add("2d 'note'"),
      STYLE,
      set('83 09'),
      set('12 0001 0002'),
      set('81 01'),
      BOX,
      STYLE,
      BOX,
    );
    expect(first.style).toMatchObject({
      pen: 9,
      features: [{ type: 1 }],
      tags: [{ tagType: 'note' }],
    });
    expect(second.style).toMatchObject({ pen: 9, features: [], tags: [] });
  });

  it('carries a fill over to the next shape of the same type only', () => {
    const shapes = shapesOf(BOX, set('82 02'), add('0c'), BOX);
    expect(shapes.map(({ fill }) => fill)).toEqual(['closed-frame', 'even-odd', 'closed-frame']);
  });

  it('leaves earlier shapes alone when a restored default is changed', () => {
    const shapes = shapesOf(
      STYLE,
      set('83 01'),
      BOX,
      STYLE,
      set('83 02'),
      '82 a8 01',
      set('83 03'),
      BOX,
    );
    expect(shapes.map(({ style }) => style.pen)).toEqual([1, 3]);
  });

  it('starts afresh in a second stream', () => {
    const bytes = new Uint8Array([...stream(STYLE, set('83 01'), BOX), ...stream(BOX)]);
    expect(decodeGx(bytes).shapes.map(({ style }) => style.pen)).toEqual([1, 0]);
  });
});

describe('the smallest form', () => {
  it.each(Object.entries(SAMPLES))('keeps the objects of %s', (_, { records }) => {
    const shapes = shapesOf(...records);
    const viewBox = { x: 0, y: 0, width: 100, height: 100 };
    expect(gxToDrawing(decodeGx(encodeGx(shapes)).shapes, { viewBox })).toEqual(
      gxToDrawing(shapes, { viewBox }),
    );
  });

  it('shares equal objects', () => {
    const red = [INK, set('02 fe ff 00 00'), BOX];
    const blue = [INK, set('02 fe 00 00 ff'), BOX];
    const { records } = decodeRecords(encodeGx(shapesOf(...red, ...blue, ...red)));
    expect(
      records.map(({ type }) => type).filter((type) => /^(default\.)?ink$/.test(type)),
    ).toEqual(['ink', 'ink', 'default.ink']);
  });

  it('keeps any contours', () => {
    const coordinate = fc.oneof(
      fc.integer({ min: -200, max: 200 }),
      fc.integer().map((long) => long / 65536),
    );
    const point = fc
      .tuple(coordinate, coordinate, fc.boolean())
      .map(([x, y, control]) => (control ? off : at)(x, y));
    fc.assert(
      fc.property(fc.array(fc.array(point, { maxLength: 20 })), (contours) => {
        expect(
          decodeGx(encodeGx([createShape({ type: 'path', contours })])).shapes[0].contours,
        ).toEqual(contours);
      }),
      SEEDED,
    );
  });

  it('keeps any pixels, and compresses them only to gain', () => {
    const row = fc.array(fc.tuple(fc.nat(2), fc.nat(90)), { minLength: 1 }).map((runs) => {
      const bytes = runs.flatMap(([value, count]) => Array(count % 3 ? count : 1).fill(value));
      return Array.from({ length: 150 }, (_, i) => bytes[i] ?? i);
    });
    fc.assert(
      fc.property(
        fc.array(fc.tuple(row, fc.integer({ min: 1, max: 70 })), { minLength: 1, maxLength: 3 }),
        (rows) => {
          const data = Uint8Array.from(
            rows.flatMap(([bytes, count]) => Array(count).fill(bytes).flat()),
          );
          const size = { rowBytes: 150, height: data.length / 150 };
          const image = { ...size, packed: false, data };
          const shape = createShape({
            type: 'bitmap',
            ...size,
            width: 150,
            pixelSize: 8,
            space: 0,
            position: at(0, 0),
            image,
          });
          const [copy] = decodeGx(encodeGx([shape])).shapes;
          expect(copy.image.data.length).toBeLessThanOrEqual(data.length);
          const [ours, theirs] = [copy, shape].map(
            (each) => gxToDrawing([each]).drawing.children[0].rgba,
          );
          expect(Buffer.compare(ours, theirs)).toBe(0);
        },
      ),
      SEEDED,
    );
  });
});

describe('bad input', () => {
  const reference = (value) => value.toString(16).padStart(4, '0');
  const nested = (levels, copies) =>
    Array.from({ length: levels }, (_, i) =>
      add(`8d 7f 0${copies} ${reference(i + 1).repeat(copies)}`),
    );

  it.each([
    ['a forward reference', [add('8d bf 01 02'), BOX], 'corrupt'],
    ['a picture that holds itself', [add('8d bf 01 01')], 'corrupt'],
    ['a nil item', [BOX, add('8d bf 01 00')], 'corrupt'],
    ['a missing font', [STYLE, set('8a 01')], 'corrupt'],
    ['a missing default', ['82 a8 01'], 'corrupt'],
    ['a face in its own style', [STYLE, set('0b b0 01 fb 01 f0')], 'corrupt'],
    ['an exponential picture', [BOX, ...nested(60, 2)], 'limit-exceeded'],
    ['deep pictures', [BOX, ...nested(20000, 1)], 'limit-exceeded'],
    ['a bit image of gigabytes', [add('2e 08 00010000 00100000 7f 00')], 'limit-exceeded'],
    ['a bit image that ends early', [add('2e 58 1000 1000 7f 00')], 'corrupt'],
    ['a first row that copies', [add('2e a8 02 02 c2')], 'corrupt'],
    [
      'a bitmap larger than its image',
      [add('2e a0 02 01 0000'), add('08 aa 01 02 02 02 bf 08 f0')],
      'corrupt',
    ],
    ['billions of contours', [add('06 7fffffff')], 'truncated'],
    ['billions of points in no bytes', [add('06 00000001 7fffffff ff')], 'corrupt'],
    ['an unknown fill', [BOX, set('82 07')], 'corrupt'],
    ['a mapping of three', [TRANSFORM, set('83 01 02 03')], 'corrupt'],
  ])('refuses %s', (_, records, code) => {
    expect(() => decodeGx(stream(records.join(' ')))).toThrow(expect.objectContaining({ code }));
  });

  it.each([
    ['dashes', [BOX, STYLE, set('05 e3 01 00000001 c0'), add('43 0000 0000 7000 0000')]],
    ['tiles', [BOX, STYLE, set('07 e3 01 00000010 c0 00000010'), BOX]],
  ])('refuses endless %s', (_, records) => {
    expect(() => gxToDrawing(shapesOf(...records))).toThrow(
      expect.objectContaining({ code: 'limit-exceeded' }),
    );
  });

  it('refuses a stream cut off anywhere', () => {
    const bytes = stream(...SAMPLES.dash.records);
    for (let length = 4; length < bytes.length; length++) {
      expect(() => decodeGx(bytes.subarray(0, length))).toThrow(
        expect.objectContaining({ code: 'truncated' }),
      );
    }
  });
});
