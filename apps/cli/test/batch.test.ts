import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { CLI, hex, lacks } from '@knotwork/test-helpers';
import { expect } from 'vitest';
import { jpegWithPaths, jsonLines, test } from './fixtures.js';

const PHOTO = jpegWithPaths('Cut');
const listed = ({ stdout }) => jsonLines(stdout).map(({ file }) => file);

function catalogue(cli, count) {
  const names = Array.from({ length: count }, (_, i) => `in/${String(i).padStart(5, '0')}.jpg`);
  cli.write(Object.fromEntries(names.map((name) => [name, PHOTO])));
  return names;
}

test('a folder gives its files by content, without side files, hidden files or loops', ({
  cli,
}) => {
  const double = hex('00051607 00020000', '00'.repeat(18));
  cli.write({
    'in/b.jpg': PHOTO,
    'in/._b.jpg': double,
    'in/b.jpg.rsrc': double,
    'in/x/No extension': PHOTO,
  });
  cli.write({
    'in/.git/c.jpg': PHOTO,
    'in/__MACOSX/._b.jpg': double,
    'in/page.html': '<html><svg/></html>',
  });
  symlinkSync('..', cli.path('in/x/up'));
  expect(listed(cli.run('list --json in'))).toEqual(['in/b.jpg', 'in/x/No extension']);
});

test('patterns are expanded, unless a file has that very name', ({ cli }) => {
  cli.write({ 'in/a.jpg': PHOTO, 'in/x/b.jpg': PHOTO, 'in/x/c.jpeg': PHOTO, 'in/[a].jpg': PHOTO });
  expect(listed(cli.run('list --json in/**/?.jpg'))).toEqual(['in/a.jpg', 'in/x/b.jpg']);
  expect(listed(cli.run('list --json in/[a].jpg'))).toEqual(['in/[a].jpg']);
  expect(cli.run('list in/*.tif')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('pattern'),
  });
});

test.for([
  ['lines', 'a b.jpg\né.jpg'],
  ['Windows lines', '\ufeffa b.jpg\r\n\r\né.jpg\r\n'],
  ['UTF-16', Buffer.from('\ufeffa b.jpg\r\né.jpg\r\n', 'utf16le')],
  ['NULs', 'a b.jpg\0é.jpg\0'],
])('--files-from reads %s', ([, list], { cli }) => {
  cli.write({ 'a b.jpg': PHOTO, 'é.jpg': PHOTO });
  expect(listed(cli.run('list --json --files-from -', list))).toEqual(['a b.jpg', 'é.jpg']);
});

test('--skip-existing resumes, and the report has a line for each input', ({ cli }) => {
  cli.write({ 'in/a.jpg': PHOTO, 'in/b.jpg': PHOTO, 'in/c.jpg': '', 'out/a-1-Cut.svg': 'kept' });
  expect(cli.run('convert in -o out/ --skip-existing --report run.jsonl').status).toBe(1);
  expect(String(cli.read('out/a-1-Cut.svg'))).toBe('kept');
  expect(jsonLines(String(cli.read('run.jsonl')))).toMatchObject([
    { file: 'in/a.jpg', status: 'skipped', skipped: ['out/a-1-Cut.svg'] },
    { file: 'in/b.jpg', status: 'ok', written: ['out/b-1-Cut.svg'] },
    { file: 'in/c.jpg', status: 'failed', error: { code: 'empty-file' } },
  ]);
});

test('worker threads keep the order of the inputs', ({ cli }) => {
  const names = Array(8).fill(catalogue(cli, 2500)).flat();
  expect(listed(cli.run('list --json --jobs 3 --files-from -', names.join('\n')))).toEqual(names);
});

test('Ctrl-C leaves only whole files', async ({ cli }) => {
  catalogue(cli, 3000);
  // The list stays open, so the run cannot end before the signal comes.
  const child = spawn(process.execPath, [CLI, 'convert', 'in', '--files-from', '-', '-o', 'out/'], {
    cwd: cli.folder,
  });
  while (!existsSync(cli.path('out/00020-1-Cut.svg'))) await setTimeout(2);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  const whole = cli.read('out/00000-1-Cut.svg');
  expect(
    cli
      .files('out')
      .filter((name) => !name.endsWith('.svg') || !cli.read(`out/${name}`).equals(whole)),
  ).toEqual([]);
});

test('a closed pipe ends the run quietly', ({ cli }) => {
  catalogue(cli, 2000);
  const { stdout, stderr } = spawnSync(
    'sh',
    ['-c', '"$0" "$1" list --json in | head -n 1', process.execPath, CLI],
    { cwd: cli.folder, encoding: 'utf8' },
  );
  expect([listed({ stdout }), stderr]).toEqual([['in/00000.jpg'], '']);
});

test.skipIf(lacks('parallel'))('GNU parallel can split a catalogue', ({ cli }) => {
  const names = ['in/a/1.jpg', 'in/b/1.jpg', 'in/c/1.jpg'];
  cli.write(Object.fromEntries(names.map((name) => [name, PHOTO])));
  const args = [
    '--will-cite',
    '-q',
    '-n1',
    process.execPath,
    CLI,
    'convert',
    '--root',
    'in',
    '-o',
    'out/',
    ':::',
    ...names,
  ];
  expect(spawnSync('parallel', args, { cwd: cli.folder }).status).toBe(0);
  expect(cli.files('out')).toEqual(['a/1-1-Cut.svg', 'b/1-1-Cut.svg', 'c/1-1-Cut.svg']);
});
