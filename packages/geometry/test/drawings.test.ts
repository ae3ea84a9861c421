import { areaOf, BLACK, boundsOf, drawingBounds, drawnSubpaths } from '@knotwork/geometry';
import { invertArea, paintedArea, type Drawing } from '@knotwork/geometry';
import { describe, expect, it } from 'vitest';
import { anchors, circle, enclosed, path, rectangle } from './oracle.js';

const viewBox = { x: 0, y: 0, width: 100, height: 100 };
const drawing = (...children): Drawing => ({ viewBox, children });
const group = (extra, ...children) => ({ kind: 'group', children, ...extra });
const filled = (subpath, extra = {}) => ({
  kind: 'path',
  area: areaOf([subpath], 'nonzero'),
  fill: BLACK,
  ...extra,
});
const stroke = { color: BLACK, width: 2, cap: 'butt', join: 'miter', miterLimit: 4 };
const line = path(false, [0, 0], [10, 0]);
const square = rectangle(0, 0, 10, 10);
const text = {
  kind: 'text',
  x: 5,
  y: 20,
  spans: [{ text: 'Hello', fontFamilies: [], fontSize: 10 }],
};
const image = { kind: 'image', width: 1, height: 2, rgba: new Uint8Array(8) };
const sizes = async (...children) =>
  (await paintedArea(drawing(...children))).subpaths.map(enclosed);
const codes = async (...children) =>
  (await paintedArea(drawing(...children))).warnings.map(({ code }) => code);

describe('paintedArea', () => {
  it('gives one even-odd path back knot for knot', async () => {
    const subpaths = [circle(0.1, 0.2, 3), circle(1 / 3, 2, 3)];
    const node = { kind: 'path', area: areaOf(subpaths, 'evenodd'), fill: BLACK };
    expect(await paintedArea(drawing(group({}, node)))).toEqual({ subpaths, warnings: [] });
  });

  it('unites a fill with its stroke and with other nodes', async () => {
    expect(await sizes(filled(square, { stroke }), filled(rectangle(5, 0, 10, 10)))).toEqual([184]);
  });

  it('does not let one node subtract from another', async () => {
    const area = [
      ...areaOf([square], 'evenodd'),
      { ...areaOf([rectangle(2, 2, 6, 6)], 'evenodd')[0], operation: 'subtract' },
    ];
    expect(await sizes(filled(rectangle(4, 4, 2, 2)), filled(square, { area }))).toEqual([
      4, 100, 36,
    ]);
  });

  it('outlines a stroke before it is stretched', async () => {
    const { subpaths } = await paintedArea(
      drawing(filled(line, { stroke, transform: [1, 0, 0, 5, 0, 0] })),
    );
    expect(boundsOf(subpaths)).toEqual({ x: 0, y: -5, width: 10, height: 10 });
  });

  it('clips in the space of the node, and only that node', async () => {
    const clipped = group(
      { clip: areaOf([rectangle(5, 5, 20, 20)], 'nonzero'), transform: [2, 0, 0, 2, 30, 0] },
      filled(square),
    );
    const { subpaths } = await paintedArea(drawing(filled(square), clipped));
    expect(subpaths.map((subpath) => boundsOf([subpath]))).toEqual([
      { x: 0, y: 0, width: 10, height: 10 },
      { x: 40, y: 10, width: 10, height: 10 },
    ]);
  });

  it('ignores what cannot be seen', async () => {
    const hidden = [
      filled(square, { fill: { ...BLACK, alpha: 0 } }),
      group({ opacity: 0 }, filled(square), text),
      filled(square, { transform: [1, 0, 0, 0, 0, 0] }),
      filled(square, { clip: [] }),
      filled(line),
    ];
    expect(await paintedArea(drawing(...hidden))).toEqual({ subpaths: [], warnings: [] });
  });

  it('closes open fills', async () => {
    const { subpaths } = await paintedArea(
      drawing(filled(path(false, [0, 0], [4, 0], [4, 4], [0, 0]))),
    );
    expect(subpaths).toEqual([path(true, [0, 0], [4, 0], [4, 4])]);
  });

  it('warns once of each loss', async () => {
    const hairline = filled(line, {
      stroke: { ...stroke, width: 0 },
      transform: [4, 0, 0, 4, 0, 0],
    });
    expect((await sizes(hairline))[0]).toBeCloseTo(40 * 0.1);
    expect(await codes(text, text, image, hairline)).toEqual([
      'text-dropped',
      'image-dropped',
      'hairline-widened',
    ]);
    expect(await codes(filled(square), filled(square, { fill: { ...BLACK, red: 1 } }))).toEqual([
      'colors-merged',
    ]);
  });

  it('refuses groups that nest without end', async () => {
    const loop = group({});
    loop.children.push(loop);
    await expect(paintedArea(drawing(loop))).rejects.toMatchObject({ code: 'limit-exceeded' });
  });
});

describe('drawnSubpaths', () => {
  it('transforms the stored lines and leaves out implied ones', () => {
    const area = invertArea(areaOf([line], 'evenodd'), viewBox);
    const node = filled(line, { area, transform: [2, 0, 0, 2, 0, 0] });
    const subpaths = drawnSubpaths(drawing(group({ transform: [1, 0, 0, 1, 1, 1] }, node), text));
    expect(subpaths.map(anchors)).toEqual([
      [
        [1, 1],
        [21, 1],
      ],
    ]);
    expect(subpaths[0].closed).toBe(false);
  });
});

describe('drawingBounds', () => {
  it.each([
    ['a stroke', filled(square, { stroke, transform: [2, 0, 0, 1, 0, 0] }), [-2, -1, 24, 12]],
    ['a hairline', filled(line, { stroke: { ...stroke, width: 0 } }), [0, 0, 10, 0]],
    [
      'a clip',
      group({ clip: areaOf([rectangle(8, 7, 9, 9)], 'evenodd') }, filled(square)),
      [8, 7, 2, 3],
    ],
    ['an image', image, [0, 0, 1, 2]],
    ['centred text', { ...text, anchor: 'middle' }, [-12, 10, 34, 13]],
  ])('measures %s', (_, node, [x, y, width, height]) => {
    expect(drawingBounds(drawing(node))).toEqual({ x, y, width, height });
  });

  it('has none for a drawing that paints nothing', () => {
    expect(drawingBounds(drawing(group({}), filled(square, { fill: undefined })))).toBeUndefined();
  });
});
