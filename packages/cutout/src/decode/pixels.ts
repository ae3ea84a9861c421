import { checkLimit, decodeLatin1, type LimitOptions, type Warning } from '@knotwork/core';
import type { Metadata, Sharp } from 'sharp';
import { decodeRaw, readHeader } from './load.js';
import { deepCmykTo8Bits, findAlpha } from './tiff-alpha.js';

/** Stored pixels in 8-bit sRGB. Channels after the third are extras, of which one may be alpha. */
export interface Pixels {
  data: Uint8Array;
  channels: number;
  alphaChannel: number | undefined;
  warnings: Warning[];
}

const PROFILE_SPACES: Record<string, string> = {
  srgb: 'RGB ',
  rgb16: 'RGB ',
  cmyk: 'CMYK',
  'b-w': 'GRAY',
  grey16: 'GRAY',
};

function profileWarnings({ icc, space }: Metadata): Warning[] {
  const expected = PROFILE_SPACES[space];
  if (!icc || !expected) return [];
  const field = (at: number): string => decodeLatin1(icc.subarray(at, at + 4));
  if (field(36) === 'acsp' && field(16) === expected && icc.readUInt32BE(0) <= icc.length)
    return [];
  const message = 'The colour profile is damaged or is for another colour mode, so it is not used.';
  return [{ code: 'unusable-profile', message }];
}

/** Decodes a JPEG, PNG or TIFF file. */
export async function decodePixels(
  bytes: Uint8Array,
  header: Metadata,
  options: LimitOptions,
): Promise<Pixels> {
  const { format, space, depth, width, height } = header;
  checkLimit(
    'maxBytes',
    width * height * header.channels,
    'the size of the decoded image',
    options,
  );
  const alpha = format === 'tiff' ? findAlpha(bytes) : { extra: 0, associated: false };
  if (alpha && format === 'tiff' && space === 'cmyk' && depth === 'ushort') {
    const { tiff, warnings } = await deepCmykTo8Bits(bytes, header, alpha);
    const pixels = await decodePixels(tiff, await readHeader(tiff), options);
    return { ...pixels, warnings: [...warnings, ...pixels.warnings] };
  }
  // sharp applies a grey profile only at 8 bits.
  const toSrgb = (image: Sharp): Sharp =>
    (space === 'grey16' ? image.pipelineColourspace('b-w') : image).toColourspace('srgb').raw();
  const { data, channels, warnings } = await decodeRaw(bytes, toSrgb);
  const alphaChannel = alpha && 3 + alpha.extra < channels ? 3 + alpha.extra : undefined;
  return { data, channels, alphaChannel, warnings: [...profileWarnings(header), ...warnings] };
}
