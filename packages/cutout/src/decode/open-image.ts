import { checkLimit, KnotworkError, type ByteSource, type LimitOptions } from '@knotwork/core';
import type { ImageInfo } from '@knotwork/psd-resources';
import { readComposite } from '../psd/composite.js';
import { psdDensity, readPsdLayout } from '../psd/layout.js';
import { compositeToTiff } from '../psd/to-tiff.js';
import { readHeader } from './load.js';
import { decodePixels, type Pixels } from './pixels.js';

/** An image whose header has been read. */
export interface OpenImage {
  /** Pixels per inch. */
  density: number | undefined;
  decode(): Promise<Pixels>;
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
        return decodePixels(tiff, await readHeader(tiff), options);
      },
    };
  }
  checkLimit('maxBytes', source.size, 'the size of the file', options);
  const bytes = source.read(0, source.size);
  const header = await readHeader(bytes);
  if (header.width !== width || header.height !== height) {
    throw new KnotworkError(
      'corrupt',
      `the image is given as both ${width} x ${height} and ${header.width} x ${header.height}`,
    );
  }
  return { density: header.density, decode: () => decodePixels(bytes, header, options) };
}
