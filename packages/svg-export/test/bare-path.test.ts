import { polygonSubpath } from '@knotwork/geometry';
import { drawingToClipPath, drawingToPathData, drawingToSvg } from '@knotwork/svg-export';
import { alphaMismatch, lacks, renderSvg } from '@knotwork/test-helpers';
import { describe, expect, it } from 'vitest';
import { box, filled, LINE, page, part, shape } from './drawings.js';

describe('path data', () => {
  it.each([
    [{}, 'M10 20L40 20L40 50L10 50Z'],
    [{ crop: true }, 'M0 0L30 0L30 30L0 30Z'],
  ])('follows %j', async (options, data) => {
    expect(await drawingToPathData(shape(box(10, 20, 30)), options)).toEqual({
      data,
      warnings: [],
    });
  });

  it('leaves an outline open', async () => {
    expect((await drawingToPathData(shape(LINE), { outline: true })).data).toBe('M10 50L90 50');
  });

  it('warns when only the even-odd rule fills it rightly', async () => {
    const star = polygonSubpath(
      [
        [50, 10],
        [74, 88],
        [12, 40],
        [88, 40],
        [26, 88],
      ].map(([x, y]) => ({ x, y })),
      true,
    );
    expect((await drawingToPathData(shape(star))).warnings).toMatchObject([
      { code: 'needs-even-odd' },
    ]);
  });

  it.skipIf(lacks('rsvg-convert', 'convert')).each([
    ['nested holes', shape(box(5, 5, 90), box(20, 20, 60), box(40, 40, 20))],
    [
      'a cut',
      page(
        filled(
          part('union', box(5, 5, 60)),
          part('union', box(35, 35, 60)),
          part('subtract', box(40, 40, 20)),
        ),
      ),
    ],
    [
      'several nodes',
      page(filled(part('union', box(5, 5, 60))), {
        ...filled(part('union', box(0, 0, 30))),
        transform: [2, 0, 0, 2, 35, 35],
      }),
    ],
  ])('fills %s under the default rule', async (_, drawing) => {
    const { data, warnings } = await drawingToPathData(drawing);
    const pasted = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><path d="${data}"/></svg>`;
    const { svg } = await drawingToSvg(drawing);
    expect(warnings).toEqual([]);
    expect(alphaMismatch(renderSvg(pasted, 100, 100), renderSvg(svg, 100, 100))).toBe(0);
  });
});

describe('a CSS clip path', () => {
  it('is in pixels from the corner of the view box', async () => {
    const drawing = {
      ...shape(box(0, 0, 10)),
      viewBox: { x: -10, y: -10, width: 100, height: 100 },
      size: { width: 200, height: 100 },
    };
    expect((await drawingToClipPath(drawing)).css).toBe(
      'clip-path: path(evenodd, "M20 10L40 10L40 20L20 20Z");',
    );
  });

  it('hides everything when there is no area', async () => {
    expect(await drawingToClipPath(shape())).toMatchObject({
      css: 'clip-path: path(evenodd, "M0 0Z");',
      warnings: [{ code: 'empty-area' }],
    });
  });
});
