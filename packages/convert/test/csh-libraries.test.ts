import {
  buildFile,
  describeFile,
  inspectFile,
  openFile,
  validateFile,
  writeItems,
} from '@knotwork/convert';
import { decodeCsh, encodeCsh, listShapes } from '@knotwork/csh';
import { areaOf, BLACK, boxSubpath, polygonSubpath } from '@knotwork/geometry';
import { coverage, expectedFiles, lacks, readCorpus, renderSvg } from '@knotwork/test-helpers';
import { describe, expect, it } from 'vitest';

const painted = (subpath, paint) => [
  { kind: 'path', area: areaOf([subpath], 'nonzero'), ...paint },
];
const segment = polygonSubpath(
  [
    { x: 2, y: 2 },
    { x: 22, y: 12 },
  ],
  false,
);
const SQUARE = painted(boxSubpath({ x: 2, y: 2, width: 20, height: 20 }), { fill: BLACK });
const LINE = painted(segment, {
  stroke: { color: BLACK, width: 2, cap: 'butt', join: 'miter', miterLimit: 4 },
});

function icon(name, children, group) {
  const drawing = { viewBox: { x: 0, y: 0, width: 24, height: 24 }, children };
  const item = {
    index: 1,
    kind: 'drawing',
    name: '',
    draw: async () => ({ drawing, warnings: [] }),
  };
  return { item, name, group };
}

const subpathsOf = ({ bytes }) => listShapes(decodeCsh(bytes))[0].shape.path.subpaths;

describe('writing a library', () => {
  it('takes names and groups from the entries, and gives the same bytes each time', async () => {
    const write = async () =>
      writeItems([icon('标志', SQUARE, ['A', 'B']), icon('line', LINE)], 'csh');
    const { bytes, warnings } = await write();
    expect((await openFile(bytes)).items).toMatchObject([
      { index: 1, kind: 'shape', name: '标志', group: ['A', 'B'], subpaths: 1, knots: 4 },
      { index: 2, name: 'line' },
    ]);
    expect(warnings).toEqual([]);
    expect((await write()).bytes).toEqual(bytes);
    expect((await validateFile(bytes)).findings).toEqual([]);
    expect((await describeFile(bytes))[0].children[0]).toMatchObject({
      label: 'Group',
      value: 'A',
    });
  });

  it('outlines a stroke, unless asked to keep the subpaths', async () => {
    const entries = [icon('line', LINE)];
    expect(subpathsOf(await writeItems(entries, 'csh'))).toMatchObject([{ closed: true }]);
    expect(subpathsOf(await writeItems(entries, 'csh', { keepSubpaths: true }))).toMatchObject([
      { closed: false, knots: { length: 2 } },
    ]);
  });

  it('names each item that has no area', async () => {
    const entries = [icon('rule', painted(segment, { fill: BLACK })), icon('blank', [], ['G'])];
    const { bytes, warnings } = await writeItems(entries, 'csh');
    expect((await openFile(bytes)).items).toMatchObject([{ name: 'rule', knots: 2 }]);
    expect(warnings).toMatchObject([
      { code: 'no-area', message: expect.stringContaining('"rule"') },
      { code: 'empty-item', message: expect.stringContaining('"G/blank"') },
    ]);
    await expect(writeItems(entries.slice(1), 'csh')).rejects.toMatchObject({ code: 'no-match' });
  });

  it('names a damaged shape instead of copying it', async () => {
    const library = decodeCsh((await writeItems([icon('bad', SQUARE)], 'csh')).bytes);
    library.children[0].path.subpaths[0].statedKnots = 9;
    const { items } = await openFile(encodeCsh(library));
    await expect(writeItems(items, 'csh')).rejects.toThrow('"bad": subpath 1 states 9 knots');
  });
});

describe.skipIf(lacks('corpus', 'rsvg-convert', 'convert'))('corpus libraries', () => {
  const libraries = expectedFiles().filter(({ format }) => format === 'csh');

  it.each(libraries)('$file survives a copy and a build', async ({ file }) => {
    const bytes = readCorpus(file);
    const copy = await writeItems((await openFile(bytes)).items, 'csh');
    expect(Buffer.from(copy.bytes).equals(bytes)).toBe(true);
    const built = await buildFile(JSON.parse(JSON.stringify(await inspectFile(bytes))));
    expect(Buffer.from(built.bytes).equals(bytes)).toBe(true);
  });

  it.each(libraries)('the first shape of $file covers what it should', async ({ file, items }) => {
    const [item] = (await openFile(readCorpus(file))).items;
    const svg = new TextDecoder().decode((await writeItems([item], 'svg')).bytes);
    expect(coverage(renderSvg(svg, 500, 500))).toBeCloseTo(items[0].coverage, 2);
  });
});
