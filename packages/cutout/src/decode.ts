import {
  checkLimit,
  decodeLatin1,
  KnotworkError,
  readTiffDirectory,
  readTiffNumbers,
  toSource,
} from '@knotwork/core';
import type { ByteSource, LimitOptions, Warning } from '@knotwork/core';
import type { ImageInfo } from '@knotwork/psd-resources';
import sharp, { type Metadata, type Sharp } from 'sharp';
import { failAs, reasonOf } from './checks.js';
import { readComposite } from './psd/composite.js';
import { psdDensity, readPsdLayout } from './psd/layout.js';
import { compositeToTiff } from './psd/to-tiff.js';

/** Stored pixels in 8-bit sRGB. Channels after the third are extras, of which one may be alpha. */
export interface Pixels {
  data: Uint8Array;
  channels: number;
  alphaChannel: number | undefined;
  warnings: Warning[];
}

/** An image whose header has been read. */
export interface OpenImage {
  /** Pixels per inch. */
  density: number | undefined;
  decode(): Promise<Pixels>;
}

const EXTRA_SAMPLES = 338;
/** Associated and unassociated alpha. Photoshop marks saved selections and spot colours with 0. */
const ALPHA_SAMPLES = [1, 2];
const ENDS_EARLY = /premature end|truncat|end of (file|stream)|not enough data|read error/i;
/** libjpeg only warns of these, and makes up the rest of the picture. */
const LOST_PIXELS = /premature end|bad huffman|bad arithmetic|instead of RST/i;
const PROFILE_SPACES: Record<string, string> = {
  srgb: 'RGB ',
  rgb16: 'RGB ',
  cmyk: 'CMYK',
  'b-w': 'GRAY',
  grey16: 'GRAY',
};

function load(bytes: Uint8Array, isTiff: boolean, failOn: 'warning' | 'error'): Sharp {
  // The size has been checked against our own limit. That of libtiff refuses one large strip.
  return sharp(bytes, { failOn, limitInputPixels: false, unlimited: isTiff });
}

function readHeader(bytes: Uint8Array, isTiff: boolean): Promise<Metadata> {
  return load(bytes, isTiff, 'error').metadata().catch(refuse);
}

function refuse(cause: unknown): never {
  const reason = reasonOf(cause);
  if (ENDS_EARLY.test(reason)) return failAs('truncated', 'the pixels are cut off')(cause);
  const code = /unsupported|not (supported|configured|implemented)/i.test(reason)
    ? 'unsupported'
    : 'corrupt';
  return failAs(code, 'the pixels cannot be decoded')(cause);
}

function profileWarnings({ icc, space }: Metadata): Warning[] {
  const expected = PROFILE_SPACES[space];
  if (!icc || !expected) return [];
  const field = (at: number): string => decodeLatin1(icc.subarray(at, at + 4));
  if (field(36) === 'acsp' && field(16) === expected && icc.readUInt32BE(0) <= icc.length)
    return [];
  const message = 'The colour profile is damaged or is for another colour mode, so it is not used.';
  return [{ code: 'unusable-profile', message }];
}

function alphaChannelOf(
  bytes: Uint8Array,
  { format }: Metadata,
  channels: number,
): number | undefined {
  if (channels <= 3) return undefined;
  if (format !== 'tiff') return 3;
  const source = toSource(bytes);
  const extras = readTiffNumbers(source, readTiffDirectory(source), EXTRA_SAMPLES);
  const found = extras.findIndex((kind) => ALPHA_SAMPLES.includes(kind));
  return found >= 0 && 3 + found < channels ? 3 + found : undefined;
}

async function decodePixels(
  bytes: Uint8Array,
  header: Metadata,
  options: LimitOptions,
): Promise<Pixels> {
  checkLimit(
    'maxBytes',
    header.width * header.height * header.channels,
    'the size of the decoded image',
    options,
  );
  const warnings = profileWarnings(header);
  const run = (
    failOn: 'warning' | 'error',
  ): Promise<{ data: Buffer; info: { channels: number } }> => {
    const image = load(bytes, header.format === 'tiff', failOn);
    // sharp applies a grey profile only at 8 bits.
    if (header.space === 'grey16') image.pipelineColourspace('b-w');
    return image.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
  };
  const { data, info } = await run('warning')
    .catch((cause: unknown) => {
      if (LOST_PIXELS.test(reasonOf(cause))) throw cause;
      warnings.push({
        code: 'damaged-pixels',
        message: `The pixels may be damaged: ${reasonOf(cause)}.`,
      });
      return run('error');
    })
    .catch(refuse);
  const { channels } = info;
  return { data, channels, alphaChannel: alphaChannelOf(bytes, header, channels), warnings };
}

/** Reads the header of an image. The pixels of a PSD file are those of its composite. */
export async function openImage(
  source: ByteSource,
  { format, width, height }: ImageInfo,
  options: LimitOptions,
): Promise<OpenImage> {
  if (format === 'psd' || format === 'psb') {
    const layout = readPsdLayout(source, options);
    return {
      density: psdDensity(layout),
      async decode() {
        const tiff = compositeToTiff(readComposite(source, layout, options));
        return decodePixels(tiff, await readHeader(tiff, true), options);
      },
    };
  }
  checkLimit('maxBytes', source.size, 'the size of the file', options);
  const bytes = source.read(0, source.size);
  const header = await readHeader(bytes, format === 'tiff');
  if (header.width !== width || header.height !== height) {
    throw new KnotworkError(
      'corrupt',
      `the image is given as both ${width} x ${height} and ${header.width} x ${header.height}`,
    );
  }
  return { density: header.density, decode: () => decodePixels(bytes, header, options) };
}
