import { inspectFile, openFile, validateFile, writeItems } from '@knotwork/convert';
import { decodeGx } from '@knotwork/gx-stream';
import { alphaMismatch, lacks, readCorpus, renderSvg } from '@knotwork/test-helpers';
import { describe, expect, it } from 'vitest';
import { stream } from '../../gx-stream/test/literal.js';
import { SAMPLES } from '../../gx-stream/test/samples.js';
import { convert, documentOf, svgOf } from './gx-pages.js';

const svg = (body, size = 100) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size} ${size}">${body}</svg>`;
const line = (attributes, d = 'M20 80L50 20L80 80') =>
  `<path d="${d}" fill="none" stroke="#c00" stroke-width="8" ${attributes}/>`;
const CIRCLE = '<circle cx="50" cy="50" r="40" fill="#08f"/>';

/** The share of pixels that differ plainly in colour or alpha. */
function difference(first, second) {
  const [a, b] = [first, second].map((each) => renderSvg(each, 200, 200));
  const shown = (rgba, i) => (i % 4 === 3 ? rgba[i] : (rgba[i] * rgba[i | 3]) / 255);
  return a.filter((_, i) => Math.abs(shown(a, i) - shown(b, i)) > 40).length / a.length;
}

describe.skipIf(lacks('rsvg-convert', 'convert'))('SVG through a GX document', () => {
  it.each([
    ['curves', CIRCLE],
    [
      'fill rules',
      '<path d="M10 10h50v50h-50zM30 30h50v50h-50z"/><path fill="red" fill-rule="evenodd" d="M70 5h25v25h-25zM75 10h15v15h-15z"/>',
    ],
    ['round caps and joins', line('stroke-linecap="round" stroke-linejoin="round"')],
    ['square caps and bevels', line('stroke-linecap="square" stroke-linejoin="bevel"')],
    ['dots', line('stroke-linecap="round"', 'M20 20h0M50 50zM80 80h0')],
    ['miters', line('')],
    ['miters over their limit', line('stroke-miterlimit="1.9"')],
    ['straight dashes', line('stroke-dasharray="10 4 3" stroke-dashoffset="5"', 'M10 10L90 70')],
    ['dashes round corners', line('stroke-dasharray="20 6"')],
    ['a stretched pen', line('transform="matrix(1 0 .3 .4 0 20)"')],
    [
      'clips and groups',
      `<clipPath id="c"><path d="M0 0h50v70z"/></clipPath><g transform="rotate(20)" clip-path="url(#c)">${CIRCLE}${line('')}</g>`,
    ],
    ['opacity', `${CIRCLE}${line('opacity=".5" stroke-linecap="round"')}`],
  ])('keeps %s', async (_, body) => {
    const { bytes } = await convert(svg(body), 'pdd');
    expect((await validateFile(bytes)).findings).toEqual([]);
    expect(difference(await svgOf(bytes), svg(body))).toBeLessThan(0.002);
  });

  it.each([
    'bitmap, 2 bits',
    'bitmap pattern',
    'hairline',
    'ramp-and mode',
    'layout',
    'glyph',
    'text, Unicode',
    'text, centred, bold face',
  ])('keeps the drawing of the sample %s', async (name) => {
    const original = documentOf([stream(...SAMPLES[name].records)]);
    const [item] = (await openFile(original)).items;
    // A copy of an item is known only by its drawing.
    const { bytes } = await writeItems([{ ...item }], 'pdd');
    expect(difference(await svgOf(bytes), await svgOf(original))).toBeLessThan(0.001);
  });

  it.skipIf(lacks('corpus'))('keeps the areas of Photoshop shapes, one to a page', async () => {
    const { items } = await openFile(readCorpus('made/grouped.csh'));
    const pages = (await openFile((await writeItems(items, 'pdd')).bytes)).items;
    expect(pages).toHaveLength(items.length);
    const render = async (item) => renderSvg((await writeItems([item], 'svg')).bytes, 200, 200);
    for (const [i, page] of pages.entries()) {
      expect(alphaMismatch(await render(page), await render(items[i]))).toBeLessThan(0.001);
    }
  });
});

describe('writing', () => {
  it.each([1, 0.01])('fits curves within %f', async (tolerance) => {
    const { bytes } = await convert(svg('<path d="M0 0C0 100 100 0 100 100"/>'), 'gx', {
      tolerance,
    });
    const [contour] = decodeGx(bytes).shapes[0].items[0].shape.contours;
    const cubic = Array.from({ length: 20001 }, (_, i) => i / 20000).map((t) => [
      300 * t * t - 200 * t ** 3,
      300 * t * (1 - t) ** 2 + 100 * t ** 3,
    ]);
    const anchor = (point, control) =>
      point.offCurve ? { x: (point.x + control.x) / 2, y: (point.y + control.y) / 2 } : point;
    const errors = contour.flatMap((control, i) => {
      if (!control.offCurve) return [];
      const [from, to] = [anchor(contour[i - 1], control), anchor(contour[i + 1], control)];
      const [x, y] = ['x', 'y'].map(
        (key) => 0.64 * from[key] + 0.32 * control[key] + 0.04 * to[key],
      );
      return [Math.min(...cubic.map((point) => Math.hypot(point[0] - x, point[1] - y)))];
    });
    expect(Math.max(...errors)).toBeLessThan(tolerance);
    expect(Math.max(...errors)).toBeGreaterThan(tolerance / 20);
  });

  it('scales down a page that is beyond 16.16, and refuses a stray far outside one', async () => {
    const { bytes, warnings } = await convert(
      svg('<path d="M0 0h100000v100000z"/>', 100000),
      'pdd',
    );
    expect(warnings).toMatchObject([{ code: 'gx-scaled' }]);
    expect(await openFile(bytes)).toMatchObject({ width: 25000 });
    await expect(convert(svg('<path d="M0 0h1e6v50z"/>'), 'gx')).rejects.toMatchObject({
      code: 'out-of-range',
    });
  });

  it('puts the job in the resource fork', async () => {
    const [item] = (await openFile(Buffer.from(svg(CIRCLE)))).items;
    const { bytes, resourceFork } = await writeItems([{ item, name: 'Café 日' }, item], 'pdd');
    const { content } = await inspectFile(bytes, { resourceFork: () => resourceFork });
    expect(content.job).toEqual({
      pageCount: 2,
      application: 'Knotwork',
      document: 'Café ?',
      user: '',
    });
  });

  it('copies the objects of a GX source instead of drawing them', async () => {
    const source = stream(...SAMPLES.pattern.records);
    const { bytes } = await convert(documentOf([source]), 'gx');
    expect(decodeGx(bytes).shapes).toEqual(decodeGx(source).shapes);
  });
});
