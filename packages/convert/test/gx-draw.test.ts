import { openFile } from '@knotwork/convert';
import { corpusPath, lacks, readCorpus, renderSvg, runPeer } from '@knotwork/test-helpers';
import { describe, expect, it } from 'vitest';
import { stream } from '../../gx-stream/test/literal.js';
import { SAMPLES } from '../../gx-stream/test/samples.js';
import { documentOf, svgOf } from './gx-pages.js';

/** Older librsvg smooths an enlarged image, so even the middle of its pixels is a little off. */
const purest = (value) => (value < 16 ? 0 : value > 239 ? 255 : value);

function colorAt(rgba, point, smoothed) {
  const [x, y] = point.split(',').map(Number);
  const pixel = rgba
    .subarray((y * 100 + x) * 4)
    .slice(0, 4)
    .map((value) => (smoothed ? purest(value) : value));
  if (pixel[3] === 0) return 'none';
  return Buffer.from(pixel[3] === 255 ? pixel.subarray(0, 3) : pixel).toString('hex');
}

describe.skipIf(lacks('rsvg-convert', 'convert'))('GX as SVG, drawn by librsvg', () => {
  it.each(Object.entries(SAMPLES))('%s', async (_, { records, paints = {}, svg: pattern }) => {
    const svg = await svgOf(documentOf([stream(...records)]));
    if (pattern) expect(svg).toMatch(pattern);
    const rgba = renderSvg(svg, 100, 100);
    for (const [color, points] of Object.entries(paints)) {
      for (const point of points.split(' '))
        expect(colorAt(rgba, point, svg.includes('<image')), point).toBe(color);
    }
  });
});

describe.skipIf(lacks('corpus', 'rsvg-convert', 'convert'))('a real document', () => {
  it('matches its expected picture', async () => {
    const bytes = readCorpus('gx/hello-world.pdd');
    expect(await openFile(bytes)).toMatchObject({
      format: 'pdd',
      width: 612,
      height: 792,
      items: [{ kind: 'page', subpaths: 16 }],
      warnings: [],
    });
    const ours = renderSvg(await svgOf(bytes), 612, 792);
    const expected = runPeer('convert', [
      corpusPath('gx/hello-world.expected.png'),
      '-depth',
      '8',
      'gray:-',
    ]);
    const inked = expected.filter((gray) => gray < 128).length;
    const wrong = expected.filter((gray, i) => Math.abs(255 - gray - ours[i * 4 + 3]) > 160).length;
    expect(wrong / inked).toBeLessThan(0.02);
  });
});
