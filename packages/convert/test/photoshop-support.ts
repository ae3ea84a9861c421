import { editImage, embedPath, joinPieces, openFile, writeItems } from '@knotwork/convert';
import { areaOf, BLACK, polygonSubpath } from '@knotwork/geometry';
import { runPeer } from '@knotwork/test-helpers';

export const polygon = (...points) => polygonSubpath(points.map(([x, y]) => ({ x, y })));
export const rectangle = (x, y, width, height) =>
  polygon([x, y], [x + width, y], [x + width, y + height], [x, y + height]);

/** An item that fills each subpath on a canvas of 40 x 20. */
export function itemOf(...subpaths) {
  const children = subpaths.map((subpath) => ({
    kind: 'path',
    area: areaOf([subpath], 'nonzero'),
    fill: BLACK,
  }));
  const drawing = { viewBox: { x: 0, y: 0, width: 40, height: 20 }, children };
  return {
    index: 1,
    kind: 'drawing',
    name: '',
    clipping: false,
    subpaths: 0,
    knots: 0,
    draw: async () => ({ drawing, warnings: [] }),
  };
}

export const embedded = async (image, item, options) =>
  joinPieces(image, (await embedPath(image, item, options)).pieces);
export const edited = async (image, edits) =>
  joinPieces(image, (await editImage(image, edits)).pieces);
export const itemsOf = async (file) => (await openFile(file)).items;
export const svgOf = async (item) => (await writeItems([item], 'svg')).bytes;
export const magick = (args, input) => new Uint8Array(runPeer('convert', args, input));

/** A picture of 40 x 20 pixels, with no resources. */
export const picture = (format, ...options) =>
  magick(['rose:', '-resize', '40x20!', ...options, `${format}:-`]);
