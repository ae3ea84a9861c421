import {
  hasSignature,
  isTiff,
  KnotworkError,
  readTiffDirectory,
  readTiffNumbers,
} from '@knotwork/core';
import type { ByteSource, TiffDirectory } from '@knotwork/core';
import { holdsPathHeader } from '../block.js';
import { readTiffSection } from '../layers/section.js';
import type { Span } from '../range-reader.js';
import { applySplices, type Container } from './container.js';
import { APP13_HEADER } from './jpeg.js';
import { replaceValues, type NewValue } from './tiff-rewrite.js';

const IMAGE_WIDTH = 256;
const IMAGE_LENGTH = 257;
const IPTC = 33723;
const RESOURCES = 34377;
const LAYERS = 37724;

/** When libvips turns a JPEG into a TIFF, it stores the APP13 segment as if that were IPTC data. */
function strayBlock(source: ByteSource, { entries }: TiffDirectory): Span | undefined {
  const entry = entries.find(({ tag }) => tag === IPTC);
  const skipped = APP13_HEADER.length;
  if (!entry || entry.length < skipped || entry.offset + entry.length > source.size)
    return undefined;
  if (!hasSignature(source.read(entry.offset, skipped), APP13_HEADER)) return undefined;
  const block = { source, offset: entry.offset + skipped, length: entry.length - skipped };
  return holdsPathHeader(block) ? block : undefined;
}

/** TIFF and BigTIFF: one field of the first directory has the resources, and one the layers. */
export const tiff: Container = {
  recognises: isTiff,
  open(source) {
    const directory = readTiffDirectory(source);
    const valueOf = (tag: number): Span | undefined => {
      const entry = directory.entries.find((candidate) => candidate.tag === tag);
      if (entry && entry.length === 0 && entry.count > 0) {
        throw new KnotworkError('corrupt', `TIFF tag ${tag} has the unknown type ${entry.type}`);
      }
      return entry && { source, offset: entry.offset, length: entry.length };
    };
    const [width] = readTiffNumbers(source, directory, IMAGE_WIDTH);
    const [height] = readTiffNumbers(source, directory, IMAGE_LENGTH);
    if (!width || !height) {
      throw new KnotworkError('corrupt', 'the TIFF directory does not give the size of the image');
    }
    const layers = valueOf(LAYERS);
    const own = valueOf(RESOURCES);
    const stray = own ? undefined : strayBlock(source, directory);
    return {
      format: 'tiff',
      size: { width, height },
      block: own ?? stray ?? { source, offset: 0, length: 0 },
      oneSegment: stray !== undefined,
      layers: layers && (() => readTiffSection(layers, directory.littleEndian)),
      exif: { source, offset: 0, length: source.size },
      rewrite(block, tagged) {
        const values: NewValue[] = [{ tag: RESOURCES, pieces: [block] }];
        // The block moves to where other programs look, and leaves no stale copy.
        if (stray) values.unshift({ tag: IPTC, pieces: [] });
        if (layers) {
          const pieces = applySplices(layers, tagged ? [tagged] : []);
          values.unshift({ tag: LAYERS, pieces, unchanged: !tagged });
        }
        return replaceValues(source, directory, values);
      },
    };
  },
};
