import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeCsh } from '@knotwork/csh';
import { readPaths } from '@knotwork/psd-resources';
import { corpusPath, readCorpus } from '@knotwork/test-helpers';
import { readCsh, readPsd } from 'ag-psd';
import { makeCatalogue } from './catalogue.js';
import {
  callTrial,
  figure,
  KNOTWORK,
  medians,
  processTrial,
  row,
  table,
  type Trial,
} from './measure.js';

const PLAIN_SHARP = fileURLToPath(new URL('../plain-sharp.js', import.meta.url));

async function compare(
  job: string,
  rounds: number,
  ours: Trial,
  peers: Record<string, Trial>,
): Promise<void> {
  const [own = NaN, ...theirs] = await medians([ours, ...Object.values(peers)], rounds);
  Object.keys(peers).forEach((peer, i) => {
    row(job, `${figure(own)} ms`, peer, `${figure(theirs[i]!)} ms`, `${figure(theirs[i]! / own)}`);
  });
}

/** Knotwork beside other programs, on the same files. */
export async function comparePeers(folder: string): Promise<void> {
  const photo = corpusPath('twelvemonkeys/grape_with_path.jpg');
  const many = makeCatalogue(folder, 'many', photo, 5000);
  const few = makeCatalogue(folder, 'few', photo, 16);
  const emptyOutput = (): void => {
    rmSync(join(folder, 'out'), { recursive: true, force: true });
    mkdirSync(join(folder, 'out'));
  };
  const trial = (...command: string[]): Trial => processTrial(command, folder, emptyOutput);
  const identify = trial('identify', '-ping', '-format', '%[8BIM:1999,2998:#1]', ...many);

  table('Job', 'Knotwork', 'Peer', 'Peer time', 'Peer ÷ Knotwork');
  await compare('`list` of one file', 41, trial(...KNOTWORK, 'list', photo), {
    '`node -e 0`': trial(process.execPath, '-e', '0'),
  });
  await compare('`list --json`, 5,000 JPEGs', 3, trial(...KNOTWORK, 'list', '--json', 'many'), {
    ImageMagick: identify,
    ExifTool: trial('exiftool', '-fast', '-u', '-Photoshop:all', 'many'),
  });
  await compare(
    '`convert --to svg`, 5,000 JPEGs',
    5,
    trial(...KNOTWORK, 'convert', 'many', '-o', 'out/'),
    {
      ImageMagick: identify,
    },
  );
  const clip = ['-alpha', 'transparent', '-clip', '-alpha', 'opaque', '+clip'];
  await compare('`cutout` to PNG, 16 JPEGs', 5, trial(...KNOTWORK, 'cutout', 'few', '-o', 'out/'), {
    ImageMagick: trial('mogrify', '-path', 'out', '-format', 'png', ...clip, ...few),
    'sharp without cutting, one file at a time': trial(
      process.execPath,
      PLAIN_SHARP,
      'in-turn',
      ...few,
    ),
    'sharp without cutting, all files at once': trial(
      process.execPath,
      PLAIN_SHARP,
      'at-once',
      ...few,
    ),
  });

  const csh = readCorpus('icomoon/IcoMoon.csh');
  await compare(
    'All knots of `IcoMoon.csh`',
    15,
    callTrial(() => decodeCsh(csh), 200),
    {
      'ag-psd': callTrial(() => readCsh(csh), 200),
    },
  );
  const psd = readCorpus('icomoon/IcoMoon-Free.psd');
  const noPixels = { skipLayerImageData: true, skipCompositeImageData: true, skipThumbnail: true };
  const allMasks = (): unknown => readPaths(psd).items.map(({ path }) => path);
  await compare('All masks of `IcoMoon-Free.psd`', 15, callTrial(allMasks, 20), {
    'ag-psd': callTrial(() => readPsd(psd, noPixels), 20),
  });
}
