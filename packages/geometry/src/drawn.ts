import { checkLimit, type LimitOptions } from '@knotwork/core';
import type { Area, Drawing, DrawingNode, GroupNode, Matrix, Subpath } from './drawing.js';
import { IDENTITY, multiplyMatrices } from './matrix.js';
import { transformSubpaths } from './transform.js';

/** How to turn each node into a value. `matrix` maps the node's own space to the view box's. */
export interface DrawingFolder<T> {
  leaf(node: Exclude<DrawingNode, GroupNode>, matrix: Matrix): T;
  group(children: T[], node: GroupNode, matrix: Matrix): T;
}

/** The value of each top-level node, worked out from the leaves up. */
export function foldDrawing<T>(
  drawing: Drawing,
  folder: DrawingFolder<T>,
  options?: LimitOptions,
): T[] {
  let leaves = 0;
  const fold = (node: DrawingNode, outer: Matrix, depth: number): T => {
    const matrix = node.transform ? multiplyMatrices(outer, node.transform) : outer;
    if (node.kind !== 'group' || node.children.length === 0) {
      checkLimit('maxShapes', ++leaves, 'The number of shapes', options);
    }
    if (node.kind !== 'group') return folder.leaf(node, matrix);
    checkLimit('maxDepth', depth, 'The nesting of groups', options);
    const children = node.children.map((child) => fold(child, matrix, depth + 1));
    return folder.group(children, node, matrix);
  };
  return drawing.children.map((node) => fold(node, IDENTITY, 0));
}

/** The subpaths that a stroke follows. */
export function storedSubpaths(area: Area): Subpath[] {
  return area.flatMap(({ implied, subpaths }) => (implied ? [] : subpaths));
}

/**
 * The lines of every path in a drawing as they are stored, in view box coordinates: open ones
 * open, implied ones left out, and paint and clips ignored.
 */
export function drawnSubpaths(drawing: Drawing, options?: LimitOptions): Subpath[] {
  const folder: DrawingFolder<Subpath[]> = {
    leaf: (node, matrix) =>
      node.kind === 'path' ? transformSubpaths(storedSubpaths(node.area), matrix) : [],
    group: (children) => children.flat(),
  };
  return foldDrawing(drawing, folder, options).flat();
}
