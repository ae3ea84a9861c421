import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodePaths, encodePaths, polygonPaths } from '@knotwork/substance-paths-texture';
import { corpusPath, examplePath } from '@knotwork/test-helpers';
import { makeCatalogue } from './catalogue.js';
import {
  callTrial,
  figure,
  KNOTWORK,
  medians,
  peakMemory,
  processTrial,
  row,
  table,
} from './measure.js';

const SMALL = 2000;

/** One path of `count` separate blobs, with four curved knots each. */
function blobs(count: number): string {
  const side = Math.ceil(Math.sqrt(count));
  const blob = (_: unknown, i: number): string =>
    `M${(i % side) * 10 + 5} ${Math.floor(i / side) * 10 + 1}c2 0 4 2 4 4s-2 4-4 4-4-2-4-4 2-4 4-4z`;
  const data = Array.from({ length: count }, blob).join('');
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${side * 10} ${side * 10}"><path d="${data}"/></svg>`;
}

function writeCommand(extension: string, count: number): string[] {
  const output = ['-o', `${count}.${extension}`, '--force'];
  if (['jpg', 'psd', 'tif'].includes(extension)) {
    return [
      ...KNOTWORK,
      'embed',
      examplePath(`product.${extension}`),
      `${count}.svg`,
      '--name',
      'Outline',
      ...output,
    ];
  }
  return [...KNOTWORK, 'convert', `${count}.svg`, '--tolerance', '0.1', ...output];
}

/** How time and memory grow with ten times the knots, for each format. */
export async function measureScaling(folder: string): Promise<void> {
  const counts = [SMALL, SMALL * 10];
  for (const count of counts) writeFileSync(join(folder, `${count}.svg`), blobs(count));
  table('Job', `${SMALL * 4} knots`, `${SMALL * 40} knots`, 'Time ratio', 'Memory ratio');
  const measure = async (job: string, command: (count: number) => string[]): Promise<void> => {
    const times = await medians(
      counts.map((count) => processTrial(command(count), folder)),
      1,
    );
    const peaks = counts.map((count) => peakMemory(command(count), folder));
    const cells = counts.map((_, i) => `${figure(times[i]!)} ms, ${figure(peaks[i]!)} MB`);
    row(job, ...cells, figure(times[1]! / times[0]!), figure(peaks[1]! / peaks[0]!));
  };
  for (const extension of ['jpg', 'psd', 'tif', 'csh', 'gx', 'pdd', 'exr']) {
    await measure(`SVG to .${extension}`, (count) => writeCommand(extension, count));
    await measure(`.${extension} to SVG`, (count) => [
      ...KNOTWORK,
      'convert',
      `${count}.${extension}`,
      '--index',
      '1',
      '-o',
      '-',
    ]);
  }
}

/** Peak memory over a small and a large catalogue. */
export function measureBatchMemory(folder: string): void {
  const counts = [10_000, 100_000];
  for (const count of counts)
    makeCatalogue(folder, `in${count}`, corpusPath('twelvemonkeys/grape_with_path.jpg'), count);
  table('Peak memory', '10,000 files', '100,000 files');
  for (const command of ['list --json', 'convert -o out/']) {
    const peaks = counts.map((count) => {
      rmSync(join(folder, 'out'), { recursive: true, force: true });
      return peakMemory([...KNOTWORK, ...command.split(' '), `in${count}`], folder);
    });
    row(`\`${command}\``, ...peaks.map((peak) => `${figure(peak)} MB`));
  }
}

/** Jobs that have no peer. */
export async function measureLargeJobs(folder: string): Promise<void> {
  const paths = polygonPaths(1_000_000);
  const texture = encodePaths(paths);
  const icons = [
    ...KNOTWORK,
    'convert',
    corpusPath('icomoon/IcoMoon-Free.psd'),
    '-o',
    'out/',
    '--force',
  ];
  const jobs = {
    'Encode a Paths texture of a million vertices': callTrial(() => encodePaths(paths), 1),
    'Decode it': callTrial(() => decodePaths(texture), 1),
    '`convert IcoMoon-Free.psd` to SVG, whole process': processTrial(icons, folder),
  };
  const times = await medians(Object.values(jobs), 5);
  table('Job', 'Time');
  Object.keys(jobs).forEach((job, i) => row(job, `${figure(times[i]!)} ms`));
}
