import { renderSvg } from '@knotwork/cutout';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { flat, pixelsOf } from './fixtures.js';

const svg = (unit, more = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${4 * unit} ${2 * unit}"><path d="M0 0h${unit}v${unit}H0z${more}"/></svg>`;
const draw = async (text, options) => pixelsOf({ image: sharp(await renderSvg(text, options)) });

test('by default it has its own size, on nothing', async () => {
  const { width, height, at } = await draw(new TextEncoder().encode(svg(10)));
  expect([width, height, at(0, 0), at(30, 0)]).toEqual([40, 20, [0, 0, 0, 255], [0, 0, 0, 0]]);
});

test.each([0.25, 0.3, 1, 10, 50_000])(
  'a drawing in units of %s is sharp at the size asked for',
  async (unit) => {
    const { width, height, at } = await draw(svg(unit), {
      width: 400,
      height: 400,
      background: 'red',
    });
    expect([width, height, at(99, 50), at(100, 50)]).toEqual([400, 200, [0, 0, 0], [255, 0, 0]]);
  },
);

test('a path of over 10 MB is drawn', async () => {
  expect((await draw(svg(10, ' '.repeat(11e6)))).at(0, 0)).toEqual([0, 0, 0, 255]);
});

test('bad input is our error', async () => {
  await expect(renderSvg('<svg')).rejects.toMatchObject({ code: 'corrupt' });
  await expect(renderSvg(await flat(1, 1).png().toBuffer())).rejects.toMatchObject({
    code: 'unknown-format',
  });
  await expect(renderSvg(svg(50_000))).rejects.toMatchObject({ code: 'limit-exceeded' });
  await expect(renderSvg(svg(1), { width: 0 })).rejects.toMatchObject({ code: 'invalid-argument' });
});
