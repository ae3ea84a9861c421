import { drawingsToSheet, drawingsToSprite } from '@knotwork/svg-export';
import { lacks } from '@knotwork/test-helpers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { box, CLEAR, INKED, LINE, sampler, shape } from './drawings.js';

const named = (...names) => names.map((name) => ({ name, drawing: shape(box(0, 0, 50)) }));
const PEERS = ['rsvg-convert', 'convert'];

describe.each([
  ['a contact sheet', drawingsToSheet],
  ['a sprite', drawingsToSprite],
])('%s', (_, write) => {
  it('keeps names as text', async () => {
    const { svg } = await write(named('<b id="x">&'), { title: '<i>' });
    expect(svg).not.toMatch(/<[bi]\b/);
    expect(svg).toContain('<title>&lt;b id=&quot;x&quot;&gt;&amp;</title>');
  });

  it('says which drawing a warning or an error is about', async () => {
    const { warnings } = await write([...named('a'), { name: '', drawing: shape(LINE) }]);
    expect(warnings).toMatchObject([
      { code: 'no-area', message: expect.stringMatching(/^item 2: /) },
    ]);
    await expect(write([{ name: 'bad', drawing: shape(box(NaN, 0, 1)) }])).rejects.toThrow(
      /^"bad": /,
    );
  });
});

describe('a contact sheet', () => {
  it.skipIf(lacks(...PEERS))('shows a line plainly at the size of a card', async () => {
    const { svg } = await drawingsToSheet([{ name: 'line', drawing: shape(LINE) }]);
    expect(parseInt(sampler(svg, 200, 224)(100, 100).slice(0, 2), 16)).toBeLessThan(128);
  });

  it('shortens a long label, and keeps the whole name as its title', async () => {
    const name = 'a name that is far too long for one card';
    const { svg } = await drawingsToSheet(named(name));
    expect(svg).toContain('>a name that is far too…</text>');
    expect(svg).toContain(`<title>${name}</title>`);
  });

  it.skipIf(lacks(...PEERS))(
    'fits each drawing to its card, and cuts off what lies outside it',
    async () => {
      const wide = {
        ...shape(box(-500, -500, 1000)),
        viewBox: { x: 0, y: 0, width: 2, height: 1 },
      };
      const { svg } = await drawingsToSheet([...named('corner'), { name: 'wide', drawing: wide }]);
      expect(svg).toContain('viewBox="0 0 364 224"');
      const at = sampler(svg, 364, 224);
      expect([at(38, 38), at(98, 98), at(102, 102)]).toEqual([INKED, INKED, 'ffffffff']);
      expect([at(202, 70), at(326, 130), at(264, 64)]).toEqual([INKED, INKED, 'f1f3f5ff']);
    },
  );
});

describe('a sprite', () => {
  it('makes ids from names', async () => {
    const { ids } = await drawingsToSprite(named('Home', 'home', 'home 2', '3 stars!', '', '花'));
    expect(ids).toEqual(['home', 'home-3', 'home-2', 'shape-3-stars', 'shape', '花']);
  });

  it('never repeats an id', async () => {
    const name = fc.string({ unit: fc.constantFrom('a', 'A', '-', '2', '3', '"'), maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(fc.array(name, { minLength: 8, maxLength: 30 }), async (names) => {
        const { ids } = await drawingsToSprite(named(...names));
        expect(new Set(ids).size).toBe(names.length);
        for (const id of ids) expect(id).toMatch(/^[a-z][a-z\d-]*$/);
      }),
      { seed: 2, numRuns: 100 },
    );
  });

  it.skipIf(lacks(...PEERS))('takes the size and colour of its place of use', async () => {
    const { svg } = await drawingsToSprite(named('corner'));
    const used = svg
      .replace('<svg ', '<svg viewBox="0 0 100 100" ')
      .replace('</svg>', '<use href="#corner" x="60" width="40" height="40" fill="#00f"/></svg>');
    const at = sampler(used);
    expect([at(78, 18), at(82, 22), at(10, 10)]).toEqual(['0000ffff', CLEAR, CLEAR]);
  });
});
