import { extractResource, type SourceFormat } from '@knotwork/convert';
import { blobPart, inputOf } from '../blob-input.js';
import { serve } from '../remote.js';
import { jpegWithoutExif, pngWithoutExif } from './unoriented.js';

async function decode(file: File, format: SourceFormat): Promise<ImageBitmapSource | undefined> {
  if (format === 'jpeg' || format === 'png') {
    const withoutExif = format === 'jpeg' ? jpegWithoutExif : pngWithoutExif;
    return new Blob(withoutExif(new Uint8Array(await file.arrayBuffer())).map(blobPart));
  }
  if (format === 'tiff') return (await import('./tiff.js')).decodeTiff(await file.arrayBuffer());
  if (format !== 'psd' && format !== 'psb') return undefined;
  return (await import('./psd.js')).decodePsd(await file.arrayBuffer());
}

async function pixels(file: File, format: SourceFormat): Promise<ImageBitmap | undefined> {
  const source = await decode(file, format);
  return source && createImageBitmap(source);
}

async function thumbnail(file: File): Promise<ImageBitmap> {
  const { bytes } = await extractResource(await inputOf(file), 'thumbnail');
  return createImageBitmap(new Blob([blobPart(bytes)]));
}

const api = { pixels, thumbnail };

export type PhotoApi = typeof api;

serve(api);
