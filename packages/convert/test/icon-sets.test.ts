import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { openFile, writeItems } from '@knotwork/convert';
import { boundsOf, drawnSubpaths, paintedArea } from '@knotwork/geometry';
import { lacks, renderSvg } from '@knotwork/test-helpers';
import { describe, expect, it } from 'vitest';

const CELL = 96;
const COLUMNS = 20;
/** Set KNOTWORK_ICONS=all to take every icon. */
const STEP = process.env.KNOTWORK_ICONS === 'all' ? 1 : 7;

const EXPECTED_TO_DIFFER = [
  // Part of it is translucent, and a shape is solid.
  'opencollective.svg',
  // librsvg leaves a hole in a circle whose stroke is wider than the circle.
  'half-cookie.svg',
];

const text = (bytes) => new TextDecoder().decode(bytes);

/** Many pictures in one, so that librsvg starts once. */
function renderGrid(pictures) {
  const cells = pictures.map((picture, i) => {
    const place = `x="${(i % COLUMNS) * CELL}" y="${Math.floor(i / COLUMNS) * CELL}" width="${CELL}" height="${CELL}"`;
    return `<image ${place} href="data:image/svg+xml;base64,${Buffer.from(picture).toString('base64')}"/>`;
  });
  const [width, height] = [COLUMNS * CELL, Math.ceil(pictures.length / COLUMNS) * CELL];
  return renderSvg(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}">${cells.join('')}</svg>`,
    width,
    height,
  );
}

function compareCell(expected, actual, index) {
  let [painted, wrong] = [0, 0];
  for (let pixel = 0; pixel < CELL * CELL; pixel++) {
    const x = (index % COLUMNS) * CELL + (pixel % CELL);
    const y = Math.floor(index / COLUMNS) * CELL + Math.floor(pixel / CELL);
    const alpha = (y * COLUMNS * CELL + x) * 4 + 3;
    if (expected[alpha] > 127) painted++;
    if (Math.abs(expected[alpha] - actual[alpha]) > 127) wrong++;
  }
  return { painted, wrong };
}

const withRoot = (svg, { x, y, width, height }) =>
  svg.replace(/<svg[^>]*>/, (root) =>
    root
      .replace(/\s(?:width|height|viewBox)="[^"]*"/g, '')
      .replace(
        '<svg',
        `<svg width="${CELL}" height="${CELL}" viewBox="${x} ${y} ${width} ${height}"`,
      ),
  );

/** A shape keeps no margins, so its SVG is put back where the icon lay. */
async function inIconFrame(shape, icon) {
  const { drawing } = await icon.draw();
  const before = boundsOf((await paintedArea(drawing)).subpaths);
  const after = boundsOf(drawnSubpaths((await shape.draw()).drawing));
  const frame = { ...drawing.viewBox, x: after.x - before.x, y: after.y - before.y };
  return [frame, text((await writeItems([shape], 'svg')).bytes), drawing.viewBox];
}

describe.skipIf(lacks('rsvg-convert', 'convert'))(
  'SVG to .csh to SVG looks like the original',
  () => {
    it.each([
      ['Bootstrap Icons, filled', 'bootstrap-icons/icons'],
      ['Iconoir, stroked', 'iconoir/icons/regular'],
    ])(
      '%s',
      async (_, location) => {
        const folder = fileURLToPath(new URL(`../node_modules/${location}/`, import.meta.url));
        const names = readdirSync(folder)
          .sort()
          .filter((_, i) => i % STEP === 0);
        expect(names.length).toBeGreaterThan(150);
        const files = names.map((name) => readFileSync(folder + name));
        const icons = await Promise.all(files.map(async (file) => (await openFile(file)).items[0]));
        const shapes = (await openFile((await writeItems(icons, 'csh')).bytes)).items;
        const [originals, results] = [[], []];
        for (const [i, shape] of shapes.entries()) {
          const [frame, svg, viewBox] = await inIconFrame(shape, icons[i]);
          originals.push(withRoot(text(files[i]), viewBox));
          results.push(withRoot(svg, frame));
        }
        const [expected, actual] = [renderGrid(originals), renderGrid(results)];
        const misses = names
          .map((name, i) => ({ name, ...compareCell(expected, actual, i) }))
          .filter(({ painted, wrong }) => painted === 0 || wrong > 4);
        expect(misses.filter(({ name }) => !EXPECTED_TO_DIFFER.includes(name))).toEqual([]);
      },
      900_000,
    );
  },
);
