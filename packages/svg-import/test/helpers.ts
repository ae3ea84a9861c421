import { drawnSubpaths } from '@knotwork/geometry';
import { svgToDrawing } from '@knotwork/svg-import';

export const svg = (body, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${body}</svg>`;

/** The anchors of each subpath, in view box coordinates. */
export const anchors = (input) =>
  drawnSubpaths(svgToDrawing(input).drawing).map(({ knots }) =>
    knots.flatMap(({ x, y }) => [x, y].map((value) => Number(value.toFixed(6)) + 0)),
  );

export function failure(input, options) {
  try {
    svgToDrawing(input, options);
  } catch (error) {
    return error;
  }
}
