import { decodeGx, gxToDrawing } from '@knotwork/gx-stream';
import { describe, expect, it } from 'vitest';
import { add, INK, set, stream, STYLE, TRANSFORM } from './literal.js';

const draw = (...records) => gxToDrawing(decodeGx(stream(...records)).shapes);
const BOX = add('85 0a 14 1e 3c');

describe('colours', () => {
  it.each([
    ['RGB', 'f0 8000 0000 ffff', [128, 0, 255]],
    ['CMYK', 'bf 02 ff 00 00 33', [0, 204, 204]],
    ['HSV', 'b6 03 5555 ff ff', [0, 255, 0]],
    ['HLS', 'b2 04 aaab 8000 ff', [0, 0, 255]],
    ['Yxy', 'b0 05 3671 a3d6 547b', [255, 0, 0]],
    ['XYZ', 'b0 06 79a9 8000 8b5f', [255, 255, 255]],
    ['LUV', 'b0 07 8000 8000 8000', [119, 119, 119]],
    ['LAB', 'b0 08 884b d017 c333', [255, 0, 0]],
    ['YIQ', 'b0 09 4c8b 7fff 33cd', [255, 0, 0]],
    ['grey', 'b8 0a 33', [51, 51, 51]],
    ['grey and alpha', 'bc 8a 33 00', [51, 51, 51]],
    ['16-bit', '70 0501 7c1f', [255, 0, 255]],
    ['32-bit, alpha first', '70 1881 8011 2233', [17, 34, 51]],
    ['indexed', 'ba 0b 02 01', [1, 2, 3]],
  ])('converts %s', (_, color, expected) => {
    const { fill } = draw(add('ac 01 000000 010203'), INK, set(`02 ${color}`), BOX).drawing
      .children[0];
    [fill.red, fill.green, fill.blue].forEach((value, i) =>
      expect(Math.abs(value * 255 - expected[i])).toBeLessThan(1.5),
    );
    expect(fill.alpha).toBe(1);
  });
});

describe('the view box of a bare stream', () => {
  it('is what is drawn, without the shapes that are only referred to', () => {
    const { drawing } = draw(add('85 80 80 7f 7f'), TRANSFORM, set('82 01'), BOX);
    expect(drawing.viewBox).toEqual({ x: 10, y: 20, width: 20, height: 40 });
  });

  it('is filled by a full shape, which does not widen it', () => {
    const { drawing } = draw(add('0c'), BOX);
    expect(drawing.viewBox).toEqual({ x: 10, y: 20, width: 20, height: 40 });
    expect(drawing.children[0].area).toEqual(drawing.children[1].area);
  });

  it('has room for a level hairline', () => {
    expect(draw(add('83 00 05 0a 05')).drawing.viewBox).toEqual({
      x: -0.5,
      y: 4.5,
      width: 11,
      height: 1,
    });
  });
});

describe('text', () => {
  const spanOf = (...records) => draw(...records).drawing.children[0].spans[0];

  it.each([
    ['00020201', '04', '93fa 967b', '日本'],
    ['00020801', '02', '80 df', 'Ая'],
    ['00020501', '02', 'e4 c7', 'لا'],
    ['00020701', '02', 'a1 e1', 'Γα'],
    ['00021e01', '02', 'fc 8b', 'Łč'],
    ['00ff0000', '04', '002a 003b', 'GX'],
  ])('decodes the encoding %s', (encoding, length, bytes, text) => {
    expect(spanOf(STYLE, set(`0c ${encoding}`), add(`09 bc ${length} 02 ${bytes}`)).text).toBe(
      text,
    );
  });

  it('takes the family, weight and slant from a font name', () => {
    const font = add("2f 04 02 01 01 0022 'Apple Computer Courier Bold Italic'");
    expect(spanOf(font, STYLE, set('8a 01'), add("09 bc 01 01 'x'"))).toMatchObject({
      fontFamilies: ['Courier', 'Courier New', 'monospace'],
      fontWeight: 700,
      italic: true,
    });
  });
});

it('draws every multiple of a perspective mapping alike', () => {
  const through = (mapping) => draw(TRANSFORM, set(`83 00 00 ${mapping}`), BOX).drawing;
  const expected = through('02 02 00 00 02 00 40');
  expect(expected.children[0].area[0].subpaths[0].knots).toHaveLength(4);
  expect(through('01 01 00 00 01 00 20')).toEqual(expected);
  expect(JSON.stringify(through('ff ff 00 00 ff 00 e0'))).toBe(JSON.stringify(expected));
});

describe('warnings', () => {
  const PERSPECTIVE = [TRANSFORM, set('83 00 00 01 01 00 00 01 00 40')];

  it.each([
    ['gx-quickdraw-picture', [add("2d 'pict' 00"), BOX, set('81 01')]],
    ['gx-external-bitmap', [add('08 ea 02 02 02 bf 08 f0')]],
    ['gx-color-approximated', [add('2b 00'), INK, set('02 ee 01 00 00 00'), BOX]],
    ['gx-transfer-approximated', [INK, set('03 fc fe 04 7f 07 ff'), BOX]],
    [
      'gx-transfer-approximated',
      [INK, set('03 fc fe 04 7f 0b ff'), BOX, BOX, TRANSFORM, set('82 01'), add('8d bf 01 02')],
    ],
    ['gx-shape-ignored', [add("09 bc 01 01 'x'"), TRANSFORM, set('82 01'), BOX]],
    [
      'gx-perspective-approximated',
      [...PERSPECTIVE, add('2e a0 02 01 00ff'), add('08 aa 01 02 01 02 bf 08 f0')],
    ],
  ])('returns %s', (code, records) => {
    expect(draw(...records).warnings.map((warning) => warning.code)).toEqual([code]);
  });
});
