import { readTiffDirectory, readTiffNumbers, toSource, type Warning } from '@knotwork/core';
import type { Metadata } from 'sharp';
import { decodeRaw } from './load.js';
import { plainTiff } from './plain-tiff.js';

const EXTRA_SAMPLES = 338;
const ASSOCIATED = 1;
const UNASSOCIATED = 2;
const INKS = 4;

/** Which of the samples after the colours is alpha, and whether the colours are multiplied by it. */
export interface AlphaSample {
  extra: number;
  associated: boolean;
}

/** libvips takes any extra sample for alpha, but saved selections and spot colours are not. */
export function findAlpha(tiff: Uint8Array): AlphaSample | undefined {
  const source = toSource(tiff);
  const kinds = readTiffNumbers(source, readTiffDirectory(source), EXTRA_SAMPLES);
  const extra = kinds.findIndex((kind) => kind === ASSOCIATED || kind === UNASSOCIATED);
  return extra < 0 ? undefined : { extra, associated: kinds[extra] === ASSOCIATED };
}

/** A copy whose extra samples are all of no stated kind, so that libvips leaves them as they are. */
function withoutAlphaMark(tiff: Uint8Array): Uint8Array {
  const { offset, length } = readTiffDirectory(toSource(tiff)).entries.find(
    ({ tag }) => tag === EXTRA_SAMPLES,
  )!;
  return new Uint8Array(tiff).fill(0, offset, offset + length);
}

/** libvips takes 255 for opaque in CMYK of any depth, so 16-bit alpha is scaled down for it. */
export async function deepCmykTo8Bits(
  bytes: Uint8Array,
  { width, height, icc }: Metadata,
  { extra, associated }: AlphaSample,
): Promise<{ tiff: Uint8Array; warnings: Warning[] }> {
  const { data, channels, warnings } = await decodeRaw(
    associated ? withoutAlphaMark(bytes) : bytes,
    (image) => image.pipelineColourspace('cmyk').toColourspace('cmyk').raw({ depth: 'ushort' }),
  );
  const deep = new Uint16Array(data.buffer, data.byteOffset, data.length / 2);
  const transparent = INKS + extra < channels;
  const tiff = plainTiff(
    { width, height, depth: 8, colours: INKS, transparent, profile: icc },
    (samples) => {
      const target = new Uint8ClampedArray(samples.buffer, samples.byteOffset, samples.length);
      for (let from = 0, to = 0; from < deep.length; from += channels) {
        const alpha = transparent ? deep[from + INKS + extra]! : 0xffff;
        const scale = 255 / (associated ? alpha : 0xffff);
        for (let ink = 0; ink < INKS; ink++) target[to++] = deep[from + ink]! * scale;
        if (transparent) target[to++] = alpha / 257;
      }
    },
  );
  return { tiff, warnings };
}
