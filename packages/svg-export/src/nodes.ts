import { checkLimit, crc32, encodeLatin1 } from '@knotwork/core';
import {
  IDENTITY,
  invertMatrix,
  multiplyMatrices,
  resolveArea,
  transformSubpaths,
} from '@knotwork/geometry';
import type { Area, Drawing, DrawingNode, PathNode, Stroke, Subpath } from '@knotwork/geometry';
import { element, lines, type Attributes } from './markup.js';
import { formatMatrix, longerSide } from './numbers.js';
import { fillAttributes, formatOpacity, strokeAttributes } from './paint.js';
import { formatPathData } from './path-data.js';
import { coordinateFormat, pixelOf, type DocumentState, type Scope } from './scope.js';
import { textElement } from './text.js';

function pathData(subpaths: readonly Subpath[], scope: Scope): string {
  return formatPathData(subpaths, coordinateFormat(scope, subpaths));
}

/** Ids come from content, so that documents inlined in one web page do not take each other's clips. */
async function clipReference(clip: Area, scope: Scope): Promise<string> {
  const { clips, options } = scope.document;
  const { subpaths, fillRule } = await resolveArea(clip, options);
  const content = element('path', { 'clip-rule': fillRule, d: pathData(subpaths, scope) });
  if (!clips.has(content)) {
    clips.set(content, `clip.${clips.size + 1}.${crc32(encodeLatin1(content)).toString(36)}`);
  }
  return `url(#${clips.get(content)})`;
}

/** A hairline under an uneven scale is drawn in view box space, where it can be even. */
function strokeElement(subpaths: Subpath[], stroke: Stroke, scope: Scope): string {
  const inverse = isUnevenHairline(stroke, scope) ? invertMatrix(scope.matrix) : undefined;
  const space = inverse ? { ...scope, matrix: IDENTITY } : scope;
  return element('path', {
    fill: 'none',
    ...strokeAttributes(stroke, space),
    transform: inverse && formatMatrix(inverse),
    d: pathData(inverse ? transformSubpaths(subpaths, scope.matrix) : subpaths, space),
  });
}

function isUnevenHairline({ width }: Stroke, { matrix: [a, b, c, d] }: Scope): boolean {
  // The two sides are equal only for a matrix that keeps angles.
  return width === 0 && a * a + b * b + c * c + d * d > 2.001 * Math.abs(a * d - b * c);
}

async function pathMarkup(node: PathNode, placement: Attributes, scope: Scope): Promise<string> {
  const { area, fill, stroke } = node;
  const stored = stroke ? area.flatMap(({ implied, subpaths }) => (implied ? [] : subpaths)) : [];
  const { subpaths, fillRule } = fill
    ? await resolveArea(area, scope.document.options)
    : { subpaths: stored, fillRule: undefined };
  const isOnePath =
    !stroke ||
    (!isUnevenHairline(stroke, scope) &&
      stored.length === subpaths.length &&
      stored.every((subpath, index) => subpath === subpaths[index]));
  const path = (extra: Attributes): string =>
    element('path', {
      ...fillAttributes(fill, scope),
      'fill-rule': fillRule,
      ...extra,
      d: pathData(subpaths, scope),
    });
  if (isOnePath) return path({ ...strokeAttributes(stroke, scope), ...placement });
  return element(
    'g',
    placement,
    lines([fill ? path({}) : '', strokeElement(stored, stroke, scope)]),
  );
}

async function nodeMarkup(node: DrawingNode, outer: Scope): Promise<string> {
  const { transform, clip, opacity, blend } = node;
  const { document } = outer;
  checkLimit('maxShapes', ++document.nodeCount, 'the number of shapes', document.options);
  const scope = transform ? { ...outer, matrix: multiplyMatrices(outer.matrix, transform) } : outer;
  const placement = {
    transform: transform && formatMatrix(transform),
    'clip-path': clip && (await clipReference(clip, scope)),
    opacity: formatOpacity(opacity),
    style: blend && `mix-blend-mode:${blend}`,
  };
  // Some renderers lose the whole document to a matrix that flattens the plane.
  if (transform && !invertMatrix(transform)) return '';
  switch (node.kind) {
    case 'path':
      return pathMarkup(node, placement, scope);
    case 'text':
      return textElement(node, placement, scope);
    case 'image':
      return element('g', placement, (await import('./image.js')).imageElement(node));
    case 'group': {
      checkLimit('maxDepth', scope.depth, 'the nesting of groups', document.options);
      const inner = { ...scope, depth: scope.depth + 1 };
      return element('g', placement, lines(await nodesMarkup(node.children, inner)));
    }
  }
}

async function nodesMarkup(nodes: readonly DrawingNode[], scope: Scope): Promise<string[]> {
  const markup: string[] = [];
  for (const node of nodes) markup.push(await nodeMarkup(node, scope));
  return markup;
}

/** The elements of a drawing, in view box coordinates. Their clips are added to `document`. */
export function drawingMarkup(drawing: Drawing, document: DocumentState): Promise<string[]> {
  document.nodeCount = 0;
  const extent = longerSide(drawing.viewBox);
  const scope = { document, matrix: IDENTITY, extent, pixel: pixelOf(drawing), depth: 0 };
  return nodesMarkup(drawing.children, scope);
}

/** The `<defs>` of a document, once all its drawings are written. */
export function definitions({ clips }: DocumentState): string {
  if (clips.size === 0) return '';
  const clipPaths = [...clips].map(([content, id]) => element('clipPath', { id }, content));
  return element('defs', {}, lines(clipPaths));
}
