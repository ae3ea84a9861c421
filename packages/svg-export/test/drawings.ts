import { BLACK, boxSubpath, PathBuilder } from '@knotwork/geometry';
import type {
  Component,
  Drawing,
  DrawingNode,
  Operation,
  PathNode,
  Subpath,
} from '@knotwork/geometry';
import { renderSvg } from '@knotwork/test-helpers';

export const RED = { ...BLACK, red: 1 };

export const box = (x: number, y: number, width: number, height = width): Subpath =>
  boxSubpath({ x, y, width, height });

export const LINE = new PathBuilder().moveTo(10, 50).lineTo(90, 50).subpaths[0]!;

export const part = (operation: Operation, ...subpaths: Subpath[]): Component => ({
  operation,
  fillRule: 'evenodd',
  subpaths,
});

export const filled = (...area: Component[]): PathNode => ({ kind: 'path', area, fill: BLACK });

/** A drawing of 100 x 100. */
export const page = (...children: DrawingNode[]): Drawing => ({
  viewBox: { x: 0, y: 0, width: 100, height: 100 },
  children,
});

export const shape = (...subpaths: Subpath[]): Drawing => page(filled(part('union', ...subpaths)));

/** Draws with librsvg, and gives the colour at a point as RRGGBBAA. */
export function sampler(
  svg: string,
  width = 100,
  height = width,
): (x: number, y: number) => string {
  const rgba = Buffer.from(renderSvg(svg, width, height));
  return (x, y) => rgba.toString('hex', 4 * (y * width + x), 4 * (y * width + x + 1));
}

export const [INKED, CLEAR] = ['000000ff', '00000000'];
