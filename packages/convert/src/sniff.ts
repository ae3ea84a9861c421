// Formats that no signature gives away. Their packages load only when a file gets this far.
import { KnotworkError, readTiffDirectory, readTiffNumbers, type ByteSource } from '@knotwork/core';
import { decodeResourceFork, locateForks, sniffResourceFork } from '@knotwork/resource-fork';
import { lazy } from './lazy.js';
import type { SourceFormat } from './model.js';

const PHOTOMETRIC = 262;
const SAMPLES_PER_PIXEL = 277;
const SAMPLE_FORMAT = 339;
const RGB = 2;
const FLOAT = 3;
const FORK_HEAD_BYTES = 512;

const gx = lazy(() => import('@knotwork/gx-stream'));
const substance = lazy(() => import('@knotwork/substance-paths-texture'));

/** Whether `test` holds. Damage counts as no: the reader that gets the file reports it. */
function holds(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof KnotworkError) return false;
    throw error;
  }
}

/** Tells a Paths texture from a photo. */
export async function sniffTiff(source: ByteSource): Promise<SourceFormat> {
  const candidate = holds(() => {
    const directory = readTiffDirectory(source);
    const field = (tag: number): number | undefined => readTiffNumbers(source, directory, tag)[0];
    return (
      field(SAMPLE_FORMAT) === FLOAT ||
      (field(SAMPLES_PER_PIXEL) === 4 && field(PHOTOMETRIC) === RGB)
    );
  });
  return candidate && (await substance()).looksLikePathsTiff(source) ? 'substance-tiff' : 'tiff';
}

/** The formats of the classic Mac OS, which kept a file's type outside its content. */
export async function sniffMac(source: ByteSource): Promise<SourceFormat | undefined> {
  const head = source.read(0, Math.min(FORK_HEAD_BYTES, source.size));
  return sniffResourceFork(head, source.size) ? 'resource-fork' : (await gx()).sniffGx(source);
}

/** The data fork inside a MacBinary or AppleSingle file. */
export function dataForkOf(archive: ByteSource): ByteSource | undefined {
  const { dataFork } = locateForks(archive);
  if (!dataFork?.length) return undefined;
  return {
    size: dataFork.length,
    read: (offset, length) => archive.read(dataFork.offset + offset, length),
  };
}

/** The resource fork inside such a file, raw. */
export function resourceForkOf(archive: ByteSource): Uint8Array | undefined {
  const { resourceFork } = locateForks(archive);
  return resourceFork?.length ? archive.read(resourceFork.offset, resourceFork.length) : undefined;
}

/** Whether a fork has Photoshop's resources in it. */
export function holdsImageResources(fork: Uint8Array): boolean {
  return holds(() => decodeResourceFork(fork).resources.some(({ type }) => type === '8BIM'));
}
