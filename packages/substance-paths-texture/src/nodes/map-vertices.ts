import { PathKind, pointCountOf, vertexCountOf, type Paths } from '../paths.js';
import { vertexOf, type PlainVertex } from '../plain.js';

/** What a per-vertex function is told. */
export interface VertexContext extends Required<PlainVertex> {
  /** The number of the path, counted from 1. */
  path: number;
  closed: boolean;
  /** The place in the path, from 0 to `count - 1`. */
  index: number;
  /** The points of the path, not counting the repeat that closes it. */
  count: number;
  /** The unchanged vertex `steps` ahead, or behind: round a closed path, or at most an open end. */
  neighbor: (steps: number) => Required<PlainVertex>;
}

/**
 * Paths Vertex Processor: gives each vertex the position and corner flag that `process` returns.
 * What it leaves out stays. The repeat that closes a path follows the first vertex.
 */
export function mapVertices(
  paths: Paths,
  process: (vertex: VertexContext) => Partial<PlainVertex>,
): Paths {
  const positions = paths.positions.slice();
  const corners = paths.corners.slice();
  const store = (vertex: number, { x, y, corner }: Partial<PlainVertex>): void => {
    if (x !== undefined) positions[vertex * 2] = x;
    if (y !== undefined) positions[vertex * 2 + 1] = y;
    if (corner !== undefined) corners[vertex] = corner ? 1 : 0;
  };
  paths.kinds.forEach((kind, path) => {
    const first = paths.offsets[path]!;
    const closed = kind === PathKind.closed;
    const count = pointCountOf(paths, path);
    const within = (place: number): number =>
      closed ? ((place % count) + count) % count : Math.max(0, Math.min(count - 1, place));
    for (let index = 0; index < count; index++) {
      const { x, y, corner } = vertexOf(paths, first + index);
      const neighbor: VertexContext['neighbor'] = (steps) =>
        vertexOf(paths, first + within(index + steps));
      const result = process({ x, y, corner, path: path + 1, closed, index, count, neighbor });
      store(first + index, result);
      if (index === 0 && count < vertexCountOf(paths, path)) store(first + count, result);
    }
  });
  return { ...paths, positions, corners };
}
