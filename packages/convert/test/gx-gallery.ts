// Draws every sample on one sheet, in Chromium, as older librsvg blurs enlarged bitmaps:
// npx tsx --conditions=@knotwork/source packages/convert/test/gx-gallery.ts docs/images/gx-gallery.png
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { inTempFolder, runPeer } from '@knotwork/test-helpers';
import { stream } from '../../gx-stream/test/literal.js';
import { SAMPLES } from '../../gx-stream/test/samples.js';
import { documentOf, svgOf } from './gx-pages.js';

const [COLUMNS, CELL] = [9, 132];
const cells: string[] = [];
for (const [name, { records }] of Object.entries(SAMPLES)) {
  const svg = await svgOf(documentOf([stream(...records)]));
  const [x, y] = [cells.length % COLUMNS, Math.floor(cells.length / COLUMNS)];
  cells.push(`<g transform="translate(${x * CELL + 16} ${y * CELL + 8})">
    <rect width="100" height="100" fill="#e8e8e8"/>
    <g style="isolation:isolate">${svg}</g>
    <text x="50" y="115" text-anchor="middle" font-family="sans-serif" font-size="10">${name}</text>
  </g>`);
}
const [width, height] = [COLUMNS * CELL, Math.ceil(cells.length / COLUMNS) * CELL];
const sheet = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${cells.join('')}</svg>`;
await inTempFolder((folder) => {
  const [page, shot] = [join(folder, 'sheet.svg'), join(folder, 'sheet.png')];
  writeFileSync(page, sheet);
  const flags = [
    '--headless',
    '--no-sandbox',
    '--disable-background-networking',
    '--disable-lcd-text',
  ];
  runPeer('chromium', [
    ...flags,
    `--user-data-dir=${folder}`,
    `--window-size=${width},${height + 200}`,
    `--screenshot=${shot}`,
    page,
  ]);
  runPeer('convert', [
    shot,
    '-crop',
    `${width}x${height}+0+0`,
    '-strip',
    resolve(process.argv[2] ?? 'gx-gallery.png'),
  ]);
});
