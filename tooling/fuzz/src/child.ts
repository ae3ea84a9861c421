// Runs cases in a process of its own, so that the parent can tell a hang or a crash from an error.
import { readFileSync, writeFileSync } from 'node:fs';
import { exercise } from './exercise.js';
import { mutate, seeded } from './mutate.js';
import type { CaseReport, FuzzOptions } from './run.js';

const { files, first, cases, saveTo } = JSON.parse(readFileSync(0, 'utf8')) as FuzzOptions;
const originals = files.map((file) => readFileSync(file));
const send = (report: CaseReport): Promise<unknown> =>
  new Promise((sent) => process.send?.(report, sent));

for (let number = first; number < first + cases; number++) {
  const random = seeded(number);
  const bytes = mutate(originals[number % files.length]!, random);
  if (saveTo) writeFileSync(saveTo, bytes);
  const started = performance.now();
  let opened = false;
  let fault: string | undefined;
  try {
    opened = await exercise(bytes, random);
  } catch (error) {
    fault = (error as Error).stack ?? String(error);
  }
  await send({
    opened,
    fault,
    ms: performance.now() - started,
    peakMb: process.resourceUsage().maxRSS / 1024,
  });
}
