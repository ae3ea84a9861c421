import { areaOf, BLACK, invertMatrix, measureSubpath, transformArea } from '@knotwork/geometry';
import type { DrawingNode, PathNode, Stroke, Subpath } from '@knotwork/geometry';
import { parseNumber } from '../values/numbers.js';
import type { Element } from '../xml/tree.js';
import { resolveLength, type Context } from './context.js';
import { colorOf } from './paint.js';

const MARKERS = ['marker', 'marker-start', 'marker-mid', 'marker-end'] as const;

/** `pathLength` changes the unit of dashes. */
function dashScale(element: Element, subpaths: Subpath[]): number {
  const stated = parseNumber(element.attributes.pathLength ?? '');
  if (!stated || stated < 0) return 1;
  return subpaths.reduce((sum, subpath) => sum + measureSubpath(subpath).length, 0) / stated;
}

function strokeOf(element: Element, subpaths: Subpath[], context: Context): Stroke | undefined {
  const { style } = context;
  const length = (text: string): number => resolveLength(text, 'diagonal', context)!;
  const width = length(style['stroke-width']);
  const color = width > 0 ? colorOf('stroke', element, context) : undefined;
  if (!color) return undefined;
  const stroke = {
    color,
    width,
    cap: style['stroke-linecap'],
    join: style['stroke-linejoin'],
    miterLimit: style['stroke-miterlimit'],
  };
  const dashes = style['stroke-dasharray'].map(length);
  if (!dashes.some((dash) => dash > 0)) return stroke;
  const scale = dashScale(element, subpaths);
  return {
    ...stroke,
    dashes: dashes.map((dash) => dash * scale),
    dashOffset: length(style['stroke-dashoffset']) * scale,
  };
}

/** A stroke whose width is in screen pixels is drawn in screen space. */
function unscaled(node: PathNode, { matrix }: Context): PathNode {
  return { ...node, area: transformArea(node.area, matrix), transform: invertMatrix(matrix) };
}

/** The painted outline of a shape element; `undefined` if it paints nothing. */
export function shapeNode(
  element: Element,
  subpaths: Subpath[],
  context: Context,
): DrawingNode | undefined {
  const { style, reading } = context;
  if (subpaths.length === 0 || style.visibility !== 'visible') return undefined;
  if (context.clipping)
    return { kind: 'path', area: areaOf(subpaths, style['clip-rule']), fill: BLACK };
  if (/path|line|polygon/.test(element.name) && MARKERS.some((name) => style[name] !== 'none')) {
    reading.notes.add('marker-dropped', element, 'its markers, such as arrowheads, were left out');
  }
  const fill = element.name === 'line' ? undefined : colorOf('fill', element, context);
  const stroke = strokeOf(element, subpaths, context);
  if (!fill && !stroke) return undefined;
  const area = areaOf(subpaths, style['fill-rule']);
  const plain: PathNode = { kind: 'path', area, ...(fill && { fill }), ...(stroke && { stroke }) };
  if (!stroke) return plain;
  const node = style['vector-effect'] === 'non-scaling-stroke' ? unscaled(plain, context) : plain;
  if (!fill || !/^(?:markers\s+)?stroke/.test(style['paint-order'])) return node;
  return {
    kind: 'group',
    children: [
      { ...node, fill: undefined },
      { ...node, stroke: undefined },
    ],
  };
}
