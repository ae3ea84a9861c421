import { concatBytes, isTiff, type Warning } from '@knotwork/core';
import sharp, { type Metadata, type Sharp } from 'sharp';
import { failAs, reasonOf } from '../checks.js';
import { alone, shared } from './turns.js';

/** Interleaved samples, as sharp gives them. */
export interface RawSamples {
  data: Uint8Array;
  channels: number;
  warnings: Warning[];
}

const ENDS_EARLY = /premature end|truncat|end of (file|stream)|not enough data|read error/i;
/** libjpeg only warns of these, and makes up the rest of the picture. */
const LOST_PIXELS = /premature end|bad huffman|bad arithmetic|instead of RST/i;
/** Its warnings about files that viewers show in full. */
const HARMLESS_IN_JPEG =
  /extraneous bytes|unknown JFIF|unknown Adobe|invalid SOS|inconsistent progression|bad ICC/i;
const START_OF_SCAN = 0xda;
const ATTEMPTS = 3;

function load(bytes: Uint8Array, failOn: 'warning' | 'error'): Sharp {
  // The size is checked against our own limits. That of libtiff refuses one large strip.
  return sharp(bytes, {
    failOn,
    limitInputPixels: false,
    limitInputChannels: false,
    unlimited: isTiff(bytes),
  });
}

function refuse(cause: unknown): never {
  const reason = reasonOf(cause);
  if (ENDS_EARLY.test(reason)) return failAs('truncated', 'the pixels are cut off')(cause);
  const code = /unsupported|not (supported|configured|implemented)/i.test(reason)
    ? 'unsupported'
    : 'corrupt';
  return failAs(code, 'the pixels cannot be decoded')(cause);
}

/** libjpeg reports only its first warning, so stray bytes in the header would hide real damage. */
function withoutStrayBytes(jpeg: Uint8Array): Uint8Array {
  const pieces = [jpeg.subarray(0, 2)];
  let at = 2;
  while (at + 4 <= jpeg.length && !(jpeg[at] === 0xff && jpeg[at + 1] === START_OF_SCAN)) {
    const marker = jpeg[at] === 0xff ? jpeg[at + 1]! : 0;
    const hasLength = marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > 0xd9);
    if (hasLength) pieces.push(jpeg.subarray(at, (at += 2 + jpeg[at + 2]! * 256 + jpeg[at + 3]!)));
    else at++;
  }
  return concatBytes([...pieces, jpeg.subarray(at)]);
}

/** Decides whether what stopped a strict decoder cost any pixels. */
async function lookAgain(
  original: Uint8Array,
  run: (image: Sharp) => Promise<RawSamples>,
): Promise<RawSamples> {
  const isJpeg = original[0] === 0xff;
  const bytes = isJpeg ? withoutStrayBytes(original) : original;
  for (let attempt = 1; ; attempt++) {
    try {
      return await run(load(bytes, 'warning'));
    } catch (cause) {
      const reason = reasonOf(cause);
      if (LOST_PIXELS.test(reason)) throw cause;
      if (!isJpeg || HARMLESS_IN_JPEG.test(reason)) {
        const warnings = [
          { code: 'damaged-pixels', message: `The pixels may be damaged: ${reason}.` },
        ];
        return { ...(await run(load(bytes, 'error'))), warnings };
      }
      if (attempt === ATTEMPTS) throw cause;
    }
  }
}

export function readHeader(bytes: Uint8Array): Promise<Metadata> {
  return shared(() => load(bytes, 'error').metadata()).catch(refuse);
}

/** Decodes a file through `steps`, which end in `raw`. Missing pixels are an error. */
export async function decodeRaw(
  bytes: Uint8Array,
  steps: (image: Sharp) => Sharp,
): Promise<RawSamples> {
  const run = async (image: Sharp): Promise<RawSamples> => {
    const { data, info } = await steps(image).toBuffer({ resolveWithObject: true });
    return { data, channels: info.channels, warnings: [] };
  };
  return shared(() => run(load(bytes, 'warning'))).catch(() =>
    alone(() => lookAgain(bytes, run)).catch(refuse),
  );
}
