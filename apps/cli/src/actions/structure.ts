import {
  buildFile,
  describeFile,
  extractResource,
  inspectFile,
  type Written,
} from '@knotwork/convert';
import { naming, UsageError } from '../failure.js';
import { deliverWritten, destinationOf } from '../io/destination.js';
import { extensionOf } from '../io/file-names.js';
import { readWhole, withInput, type ReadFlags } from '../io/read-input.js';
import { parseJson } from '../io/read-json.js';
import { jsonLine } from '../terminal/escape.js';
import { printWarnings } from '../terminal/print.js';
import { writeStandard } from '../terminal/streams.js';
import { structureText } from '../terminal/structure.js';
import { IMAGE_EXTENSIONS } from '../batch/job.js';

export type Resource = Parameters<typeof extractResource>[1];

export interface StructureFlags extends ReadFlags {
  json?: boolean;
  output: string;
  force?: boolean;
  quiet?: boolean;
}

async function save(input: string, written: Written, flags: StructureFlags): Promise<void> {
  if (destinationOf(flags).kind === 'folder')
    throw new UsageError('-o must name a file, not a folder');
  if (!flags.quiet) printWarnings(input, written.warnings);
  await deliverWritten(flags.output, written, flags.force);
}

export async function runInspect(input: string, flags: StructureFlags): Promise<void> {
  const text = await naming(input, () =>
    withInput(input, flags, async (source, options) =>
      flags.json
        ? jsonLine(await inspectFile(source, options), 2)
        : structureText(await describeFile(source, options)),
    ),
  );
  writeStandard(1, text);
}

export async function runBuild(input: string, flags: StructureFlags): Promise<void> {
  const built = await naming(input, async () =>
    buildFile(parseJson(await readWhole(input)), flags),
  );
  if (built.format === '8bim' && IMAGE_EXTENSIONS.includes(extensionOf(flags.output))) {
    throw new UsageError(
      `the document holds an image's resources but not its pixels: build an .8bim, or use "knotwork edit <image> --resources ${input}"`,
    );
  }
  await save(input, built, flags);
}

export async function runExtract(
  input: string,
  which: Resource,
  flags: StructureFlags,
): Promise<void> {
  const written = await naming(input, () =>
    withInput(input, flags, (source, options) => extractResource(source, which, options)),
  );
  await save(input, written, flags);
}
