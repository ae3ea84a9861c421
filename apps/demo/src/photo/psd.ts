import { getCompositeImageData, initializeCanvas, readPsd } from 'ag-psd';

initializeCanvas(
  (width, height) => new OffscreenCanvas(width, height) as unknown as HTMLCanvasElement,
  (width, height) => new ImageData(width, height),
);

/** The flattened picture of a PSD or PSB file, if it has one. */
export function decodePsd(buffer: ArrayBuffer): ImageData | undefined {
  const psd = readPsd(buffer, {
    useRawData: true,
    skipThumbnail: true,
    skipLinkedFilesData: true,
    imageResourcesWhitelist: ['versionInfo'],
  });
  // Saved without "Maximize Compatibility", the file holds a blank picture.
  if (psd.imageResources?.versionInfo?.hasRealMergedData === false) return undefined;
  const composite = getCompositeImageData(psd);
  if (!composite) return undefined;
  const { data, width, height } = composite;
  const image = new ImageData(width, height);
  if (data instanceof Float32Array) {
    // 32-bit colour is linear; its alpha is as it is.
    data.forEach((value, i) => (image.data[i] = 255 * (i % 4 === 3 ? value : value ** (1 / 2.2))));
  } else if (data instanceof Uint16Array) data.forEach((value, i) => (image.data[i] = value >> 8));
  else image.data.set(data);
  return image;
}
