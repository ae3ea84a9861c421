import { streamPieces } from '@knotwork/core';
import {
  readPaths,
  readResources,
  removePath,
  renamePath,
  setPath,
  writeResources,
} from '@knotwork/psd-resources';
import { hex } from '@knotwork/test-helpers';
import { describe, expect, it } from 'vitest';
import {
  BLOCK,
  edited,
  join,
  number,
  padded,
  PATH,
  pathNames,
  psd,
  resource,
  sized,
  tiff,
  TRIANGLE,
  utf16,
} from './files.js';

const TIFF_HEADER = "'Adobe Photoshop Document Data Block' 00";
const NONE = hex('');

/** The parts of a layer section, in either byte order and either width. */
function dialect({ wide = false, little = false } = {}) {
  const n = (value, size) => number(value, size, little);
  const code = (text) => (little ? hex(`'${text}'`).reverse() : hex(`'${text}'`));
  const block = (key, data, size = 4) =>
    join(code('8BIM'), code(key), padded(sized(data, size, little), 4));
  const records = TRIANGLE.slice();
  for (let at = 0; little && at < records.length; at += 26) {
    const sizes = at === 52 ? [2, 2, 2, 2] : [2, 4, 4, 4, 4, 4, 4];
    sizes.reduce(
      (start, size) => (records.subarray(start, start + size).reverse(), start + size),
      at,
    );
  }
  const mask = (flags, key = 'vmsk') => block(key, padded(join(n(3, 4), n(flags, 4), records), 4));
  const name = (text) =>
    block('luni', join(n(text.length, 4), little ? Buffer.from(text, 'utf16le') : utf16(text)));
  const layer = (...blocks) =>
    join(
      new Uint8Array(16),
      n(1, 2),
      '0000',
      n(2, wide ? 8 : 4),
      code('8BIM'),
      code('norm'),
      'ff000000',
      sized(join("00000000 00000000 02 'L?' 00", ...blocks), 4, little),
    );
  const layers = padded(
    join(
      n(0x10000 - 3, 2),
      layer(name('Plain')),
      layer(mask(5), name('图层')),
      layer(mask(2, 'vsms')),
      '0000 0000 0000',
    ),
    4,
  );
  return { block, layers };
}

const classic = dialect();
const wide = dialect({ wide: true });
const little = dialect({ little: true });

it.each([
  ['PSD', psd(PATH, join(sized(classic.layers), '00000000'))],
  ['PSD with no global mask', psd(PATH, sized(classic.layers))],
  ['PSB', psd(PATH, join(sized(wide.layers, 8), '00000000'), { wide: true })],
  [
    '16-bit PSD',
    psd(PATH, join('00000000 00000000', classic.block('Lr16', classic.layers)), { depth: 16 }),
  ],
  [
    '32-bit PSB',
    psd(PATH, join('0000000000000000 00000000', wide.block('Lr32', wide.layers, 8)), {
      wide: true,
      depth: 32,
    }),
  ],
  [
    'big-endian TIFF',
    tiff({ 34377: PATH, 37724: join(TIFF_HEADER, classic.block('Layr', classic.layers)) }),
  ],
  [
    'little-endian TIFF',
    tiff(
      { 34377: PATH, 37724: join(TIFF_HEADER, little.block('Layr', little.layers)) },
      { little: true },
    ),
  ],
  [
    'TIFF whose byte order was changed',
    tiff(
      { 34377: PATH, 37724: join(TIFF_HEADER, classic.block('Layr', classic.layers)) },
      { little: true },
    ),
  ],
])('reads the vector masks of a %s, and keeps them through edits', (_, file) => {
  const renamed = edited(file, (resources) => renamePath(resources, 'A', 'Größe'));
  const again = edited(renamed, (resources) => renamePath(resources, 'Größe', '长'.repeat(300)));
  for (const [bytes, name] of [
    [file, 'A'],
    [renamed, 'Größe'],
    [again, '长'.repeat(300)],
  ]) {
    const { items, warnings } = readPaths(bytes);
    expect(warnings).toEqual([]);
    expect(items).toMatchObject([
      { index: 1, name },
      {
        index: 2,
        kind: 'vector-mask',
        name: '图层',
        rawName: hex("'L?'"),
        inverted: true,
        disabled: true,
        linked: true,
        knots: 3,
      },
      {
        index: 3,
        kind: 'vector-mask',
        name: 'L?',
        inverted: false,
        disabled: false,
        linked: false,
        knots: 3,
      },
    ]);
    expect(items[1].path).toEqual(items[0].path);
  }
});

it('fails on damaged layers only where there is no other path', () => {
  const layers = sized(classic.layers.with(26, 0));
  expect(() => readPaths(psd(NONE, layers))).toThrow(/no blend mode/);
  expect(readPaths(psd(PATH, layers))).toMatchObject({
    items: [{ name: 'A' }],
    warnings: [{ code: 'damaged-layers' }],
  });
});

describe('the Unicode path names', () => {
  const section = (...names) =>
    join(
      '00000000 00000000',
      classic.block('pths', pathNames(...names)),
      classic.block('FMsk', hex('abcd')),
    );
  const B = resource(2001, TRIANGLE, 'B');
  const file = psd(
    join(resource(1025, TRIANGLE), resource(2000, TRIANGLE, '??'), B),
    section('路径', 'B'),
  );

  it('go to the saved paths in order', () => {
    expect(readPaths(file).items.map(({ name }) => name)).toEqual(['', '路径', 'B']);
  });

  it('are not used if their number is wrong', () => {
    expect(readPaths(psd(PATH, section('X', 'Y')))).toMatchObject({
      items: [{ name: 'A' }],
      warnings: [{ code: 'stale-path-names' }],
    });
  });

  it('follow a removal, a rename and an addition', () => {
    const work = resource(1025, TRIANGLE);
    const removed = edited(file, (resources) => removePath(resources, '路径'));
    expect(removed).toEqual(psd(join(work, B), section('B')));
    const renamed = edited(removed, (resources) => renamePath(resources, 'B', 'é'));
    const accented = resource(2001, TRIANGLE, '\xc3\xa9');
    expect(renamed).toEqual(psd(join(work, accented), section('é')));
    const added = edited(renamed, (resources) =>
      setPath(resources, 'C', readPaths(file).items[0].path),
    );
    expect(added).toEqual(
      psd(join(work, accented, resource(2002, TRIANGLE, 'C')), section('é', 'C')),
    );
  });

  it('are added to a flat file only for a name that needs them', () => {
    const rename = (bytes, name) => edited(bytes, (resources) => renamePath(resources, 'A', name));
    expect(rename(psd(PATH), 'Z')).toEqual(psd(resource(2000, TRIANGLE, 'Z')));
    const block = join("0000000000000000 00000000 '8B64pths'", padded(sized(pathNames('é'), 8), 4));
    expect(rename(psd(PATH, NONE, { wide: true }), 'é')).toEqual(
      psd(resource(2000, TRIANGLE, '\xc3\xa9'), block, { wide: true }),
    );
  });
});

describe.each([2, 6])('a PSB of %i GB', (gigabytes) => {
  const pixels = gigabytes * 2 ** 30;
  const tail = join("00000000 '8B64pths'", padded(sized(pathNames('Ä'), 8), 4));
  const layersLength = wide.layers.length + pixels;
  const head = join(
    psd(BLOCK, NONE, { wide: true }).subarray(0, -16),
    number(8 + layersLength + tail.length, 8),
    number(layersLength, 8),
    wide.layers,
  );
  const size = head.length + pixels + tail.length + 8;

  /** Zeros but for `head` and `tail`. It counts what is read. */
  function sparse() {
    const source = {
      size,
      bytesRead: 0,
      read(offset, length) {
        source.bytesRead += length;
        return new Uint8Array(length).map(
          (_, i) => head[offset + i] ?? tail[offset + i - head.length - pixels] ?? 0,
        );
      },
    };
    return source;
  }

  it('is listed from a few kilobytes', () => {
    const source = sparse();
    expect(readPaths(source).items.map(({ name }) => name)).toEqual(['Ä', '图层', 'L?']);
    expect(source.bytesRead).toBeLessThan(32_000);
  });

  it('is edited with its pixels as a range, and streamed in small chunks', () => {
    const source = sparse();
    const pieces = writeResources(source, renamePath(readResources(source).resources, 'Ä', 'ÄÖÜ'));
    expect(source.bytesRead).toBeLessThan(64_000);
    expect(pieces).toContainEqual({
      offset: head.length - wide.layers.length - 8,
      length: 8 + layersLength + 4,
    });
    const zeros = new Uint8Array(1 << 20);
    const lengths = Array.from(
      streamPieces({ size, read: (_, length) => zeros.subarray(0, length) }, pieces),
      ({ length }) => length,
    );
    // The name grows in the path, in the designation and in `pths`.
    expect(lengths.reduce((a, b) => a + b)).toBe(size + 6 + 6 + 4);
  });
});
