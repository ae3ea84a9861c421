import { boundsOf, drawnSubpaths, IDENTITY, multiplyMatrices } from '@knotwork/geometry';
import type { Area, Box, DrawingNode, Matrix } from '@knotwork/geometry';

const NO_BOX: Box = { x: 0, y: 0, width: 0, height: 0 };

/** One node for several; `undefined` for none. */
export function grouped(nodes: (DrawingNode | undefined)[]): DrawingNode | undefined {
  const children = nodes.filter((node) => node !== undefined);
  return children.length > 1 ? { kind: 'group', children } : children[0];
}

export function transformed(node: DrawingNode, matrix: Matrix): DrawingNode {
  if (matrix.every((value, i) => value === IDENTITY[i])) return node;
  return { ...node, transform: node.transform ? multiplyMatrices(matrix, node.transform) : matrix };
}

/** The clip is in the space that the node is placed in. */
export function clipped(node: DrawingNode, clip: Area): DrawingNode {
  return node.clip || node.transform
    ? { kind: 'group', children: [node], clip }
    : { ...node, clip };
}

/** The object bounding box: geometry alone, without strokes. */
export function boxOf(node: DrawingNode): Box {
  return boundsOf(drawnSubpaths({ viewBox: NO_BOX, children: [node] })) ?? NO_BOX;
}
