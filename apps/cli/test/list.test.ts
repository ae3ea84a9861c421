import { hex } from '@knotwork/test-helpers';
import { expect } from 'vitest';
import { jpegWithPaths, jsonLines, sample, test } from './fixtures.js';

test('--json prints the documented line, whatever the extension says', ({ cli }) => {
  cli.write({ 'a.png': jpegWithPaths('Cut') });
  const { status, stdout, stderr } = cli.run('list a.png --json');
  expect([status, stderr]).toEqual([0, '']);
  const item = {
    index: 1,
    kind: 'saved-path',
    name: 'Cut',
    clipping: false,
    subpaths: 1,
    knots: 3,
  };
  expect(jsonLines(stdout)).toMatchObject([
    { file: 'a.png', format: 'jpeg', width: 40, height: 20, items: [item] },
  ]);
});

test('the table marks the clipping path, and reads standard input', ({ cli }) => {
  const { stdout } = cli.run('list -', sample('product.jpg'));
  expect(stdout).toMatch(/Outline +\[clipping path\]\n.* Label\n/);
});

test('bad files get one line each and do not stop the batch', ({ cli }) => {
  const good = jpegWithPaths('Cut');
  cli.write({
    'empty.psd': '',
    'cut.jpg': good.subarray(0, 60),
    'a.gif': hex("'GIF89a' 0000"),
    'good.jpg': good,
  });
  const { status, stdout, stderr } = cli.run(
    'list --json empty.psd cut.jpg a.gif missing.jpg good.jpg',
  );
  expect(status).toBe(1);
  const codes = jsonLines(stdout).map(({ error }) => error?.code);
  expect(codes).toEqual(['empty-file', 'truncated', 'unknown-format', 'io', undefined]);
  expect(stderr.trimEnd().split('\n')).toEqual([
    'knotwork: empty.psd: the file is empty',
    expect.stringMatching(/^knotwork: cut.jpg: .*ends early/),
    expect.stringMatching(/^knotwork: a.gif: this is a GIF image/),
    'knotwork: missing.jpg: no such file or folder',
    expect.stringMatching(/^5 files in .*: 1 done, 4 failed$/),
  ]);
});

test.for(['list a.jpg', 'list a.jpg --json', 'inspect a.jpg', 'convert a.jpg --name x -o -'])(
  '%s lets no control character reach the terminal',
  (command, { cli }) => {
    cli.write({ 'a.jpg': jpegWithPaths('\x1b[2J\x9b\u202e') });
    const { stdout, stderr } = cli.run(command);
    expect(stdout + stderr).toContain('[2J');
    for (const control of '\x1b\x9b\u202e') expect(stdout + stderr).not.toContain(control);
  },
);

test.for([
  'list',
  'list a.jpg --nope',
  'list a.jpg --encoding klingon',
  'convert a.jpg',
  'convert a.jpg -o a.xyz',
  'convert a.jpg -o a.svg --index 0',
  'edit a.jpg --in-place',
  'edit a.jpg b.jpg --clear-clipping -o c.jpg',
  'embed a.jpg b.svg',
  'nope',
])('"%s" is wrong usage', (command, { cli }) => {
  const { status, stdout, stderr } = cli.run(command);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).not.toBe('');
});
