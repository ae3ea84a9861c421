import type { OpenFile } from '../model.js';
import { Remote } from '../remote.js';
import type { PhotoApi } from './worker.js';
import script from './worker.ts?worker&url';

/** The picture that goes behind the paths of an image. */
export interface Photo {
  bitmap?: ImageBitmap;
  /** Why the picture is absent or only a thumbnail. */
  note?: string;
}

const MAX_PIXELS = 100e6;
const MAX_BYTES = 512 * 2 ** 20;
const PATIENCE_MS = 30_000;

// Pixels get a worker of their own, so that a slow decoder can be ended with no file closed.
const decoder = new Remote<PhotoApi>(script);
let latest: { id: number; photo: Promise<Photo> } | undefined;

/** The picture, or nothing if decoding fails or takes too long. */
async function attempt(work: Promise<ImageBitmap | undefined>): Promise<ImageBitmap | undefined> {
  const timer = setTimeout(() => decoder.stop('Decoding took too long.'), PATIENCE_MS);
  return work.catch(() => undefined).finally(() => clearTimeout(timer));
}

async function load({ file, format, width, height }: OpenFile): Promise<Photo> {
  const tooLarge = (width ?? 0) * (height ?? 0) > MAX_PIXELS || file.size > MAX_BYTES;
  const bitmap = tooLarge ? undefined : await attempt(decoder.call('pixels', file, format));
  if (bitmap) return { bitmap };
  const cause = tooLarge
    ? 'The image is too large to show here'
    : 'The file has no pixels that this page can show';
  const thumbnail = await attempt(decoder.call('thumbnail', file));
  return thumbnail
    ? { bitmap: thumbnail, note: `${cause}, so this is its small stored thumbnail.` }
    : { note: `${cause}, and it has no thumbnail, so there is no picture behind the path.` };
}

/** The picture of an image. Only the last one is kept, as each can take hundreds of megabytes. */
export function photoOf(file: OpenFile): Promise<Photo> {
  if (latest?.id !== file.id) latest = { id: file.id, photo: load(file) };
  return latest.photo;
}
