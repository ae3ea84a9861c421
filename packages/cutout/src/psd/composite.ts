import { KnotworkError, type ByteSource, type LimitOptions } from '@knotwork/core';
import type { SampleLayout } from '../decode/plain-tiff.js';
import { readLayerFacts, resourceData, type PsdLayout } from './layout.js';
import { readPlanes } from './planes.js';

/** The flattened picture of a PSD file. */
export interface Composite extends SampleLayout {
  /** As stored: the highest value is white, in CMYK too, and colours are blended with white by alpha. */
  planes: Uint8Array;
}

const ICC_PROFILE = 1039;
const VERSION_INFO = 1057;
const HAS_REAL_MERGED_DATA = 4;
const COLOURS: Record<number, number> = { 1: 1, 3: 3, 4: 4 };
const OTHER_MODES: Record<number, string> = {
  0: 'Bitmap',
  2: 'Indexed',
  7: 'Multichannel',
  8: 'Duotone',
  9: 'Lab',
};

function unsupported(what: string): KnotworkError {
  return new KnotworkError('unsupported', `the pixels of a PSD file ${what} cannot be read`, {
    hint: 'Save a copy as RGB, Grayscale or CMYK with 8 or 16 bits, or ask for the mask alone.',
  });
}

export function readComposite(
  source: ByteSource,
  layout: PsdLayout,
  options: LimitOptions,
): Composite {
  const { width, height, depth, mode, channels } = layout;
  const colours = COLOURS[mode];
  if (!colours) throw unsupported(`in ${OTHER_MODES[mode] ?? `the unknown (${mode})`} mode`);
  if (depth !== 8 && depth !== 16) throw unsupported(`with ${depth} bits a channel`);
  if (channels < colours) {
    throw new KnotworkError(
      'corrupt',
      `the colour mode needs ${colours} channels, but there are ${channels}`,
    );
  }
  const layers = readLayerFacts(source, layout);
  if (layers.hasLayers && resourceData(layout, VERSION_INFO)?.[HAS_REAL_MERGED_DATA] === 0) {
    throw new KnotworkError(
      'unsupported',
      'the file was saved without a composite image of its layers',
      {
        hint: 'Save it again with Maximize Compatibility on, or ask for the mask alone.',
      },
    );
  }
  const transparent = layers.transparent && channels > colours;
  const planes = readPlanes(
    source,
    layers.compositeAt,
    layout,
    colours + Number(transparent),
    options,
  );
  return {
    width,
    height,
    depth,
    colours,
    transparent,
    planes,
    profile: resourceData(layout, ICC_PROFILE),
  };
}
