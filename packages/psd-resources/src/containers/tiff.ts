import { isTiff, KnotworkError, readTiffDirectory, readTiffNumbers } from '@knotwork/core';
import { readTiffSection } from '../layers/section.js';
import type { Span } from '../range-reader.js';
import { applySplices, type Container } from './container.js';
import { replaceValues, type NewValue } from './tiff-rewrite.js';

const IMAGE_WIDTH = 256;
const IMAGE_LENGTH = 257;
const RESOURCES = 34377;
const LAYERS = 37724;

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
    return {
      format: 'tiff',
      size: { width, height },
      block: valueOf(RESOURCES) ?? { source, offset: 0, length: 0 },
      layers: layers && (() => readTiffSection(layers, directory.littleEndian)),
      exif: { source, offset: 0, length: source.size },
      rewrite(block, tagged) {
        const values: NewValue[] = [{ tag: RESOURCES, pieces: [block] }];
        if (layers) {
          const pieces = applySplices(layers, tagged ? [tagged] : []);
          values.unshift({ tag: LAYERS, pieces, unchanged: !tagged });
        }
        return replaceValues(source, directory, values);
      },
    };
  },
};
