import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, readFileSync, statSync } from 'node:fs';
import { expect } from 'vitest';
import { jpegWithPaths, jsonLines, sample, test } from './fixtures.js';

const SQUARE =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><title>x</title><path d="M1 1h5v5H1z"/></svg>';

test('an item goes to standard output as one path in the view box of its image', ({ cli }) => {
  const { stdout } = cli.run('convert - -o -', jpegWithPaths('Cut'));
  expect(stdout).toContain('viewBox="0 0 40 20"');
  expect(stdout.match(/<path/g)).toHaveLength(1);
});

test('several items, no match and no items are errors that write nothing', ({ cli }) => {
  cli.write({ 'a.jpg': jpegWithPaths('One', 'Two'), 'none.jpg': jpegWithPaths() });
  for (const selection of ['', ' --name Three', ' --clipping', ' --index 3']) {
    const { status, stderr } = cli.run(`convert a.jpg -o a.svg${selection}`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^knotwork: a.jpg: .*1 "One".*2 "Two".*\n$/);
  }
  expect(cli.run('convert none.jpg -o a.svg').stderr).toBe(
    'knotwork: none.jpg: the file has no paths or shapes\n',
  );
  expect(cli.files()).toEqual(['a.jpg', 'none.jpg']);
});

test.for(['out/a-1-Cut.svg', 'out/'])(
  'writing to %s needs --force to replace',
  (output, { cli }) => {
    cli.write({ 'a.jpg': jpegWithPaths('Cut'), 'out/a-1-Cut.svg': 'mine' });
    expect(cli.run(`convert a.jpg -o ${output}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(String(cli.read('out/a-1-Cut.svg'))).toBe('mine');
    expect(cli.run(`convert a.jpg -o ${output} --force`).status).toBe(0);
    expect(String(cli.read('out/a-1-Cut.svg'))).toContain('<path');
  },
);

test('names in a folder are safe, and subfolders are mirrored', ({ cli }) => {
  cli.write({
    'in/x/a.jpg': jpegWithPaths('../../b c', '', '路径 1'),
    'in/none.jpg': jpegWithPaths(),
    'in/notes.txt': 'hi',
  });
  const { status, stderr } = cli.run('convert in -o out/');
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^2 files .*1 done, 1 with no paths or shapes; wrote 3 files; passed over 1 other file\n$/,
  );
  expect(cli.files('out')).toEqual(['x/a-1-b-c.svg', 'x/a-2.svg', 'x/a-3-路径-1.svg']);
});

test.for(['', ' --force', ' --skip-existing'])(
  'two inputs never share an output%s',
  (flag, { cli }) => {
    const same = jpegWithPaths('2');
    cli.write({
      'a.jpg': same,
      'a.jpeg': same,
      'b/a.jpeg': same,
      'a-1.jpg': jpegWithPaths('x', ''),
    });
    const command = `convert a.jpg a.jpeg b/a.jpeg a-1.jpg a.jpg -o out/${flag}`;
    const expected = [
      'a-1-2.svg',
      'a-1_jpg-1-x.svg',
      'a-1_jpg-2.svg',
      'a_2-1-2.svg',
      'a_jpeg-1-2.svg',
    ];
    expect(cli.run(command).status).toBe(0);
    expect(cli.files('out')).toEqual(expected);
    expect(cli.run(command).status).toBe(flag ? 0 : 1);
    expect(cli.files('out')).toEqual(expected);
  },
);

test('a folder becomes a library with names and groups, the same every time', ({ cli }) => {
  cli.write({ 'icons/box.svg': SQUARE, 'icons/more/Größe.svg': SQUARE });
  cli.run('convert icons -o a.csh');
  cli.run('convert icons -o b.csh');
  expect(cli.read('a.csh')).toEqual(cli.read('b.csh'));
  const names = (file) =>
    jsonLines(cli.run(`list --json ${file}`).stdout)[0].items.map(({ name, group }) =>
      [...(group ?? []), name].join('/'),
    );
  expect(names('a.csh')).toEqual(['box', 'more/Größe']);
  cli.run('convert a.csh b.csh --group more -o merged.csh');
  expect(names('merged.csh')).toEqual(['more/Größe', 'more/Größe']);
});

test('a sheet is drawn as a PNG of the width asked for', ({ cli }) => {
  const { bytes } = cli.run('convert - --sheet --to png --width 300 -o -', sample('shapes.csh'));
  expect([bytes.toString('latin1', 1, 4), bytes.readUInt32BE(16)]).toEqual(['PNG', 300]);
});

test('a named pipe is written through, not replaced', ({ cli }) => {
  execFileSync('mkfifo', [cli.path('pipe')]);
  const reader = openSync(cli.path('pipe'), constants.O_RDONLY | constants.O_NONBLOCK);
  expect(cli.run('convert - --to svg -o pipe', jpegWithPaths('Cut')).status).toBe(0);
  expect(readFileSync(reader, 'utf8')).toContain('<path');
  closeSync(reader);
  expect(statSync(cli.path('pipe')).isFIFO()).toBe(true);
});
