import { KnotworkError } from '@knotwork/core';

/** What a path header says. A `null` header is all zeros, as Paths Select leaves it. */
export const PathKind = { open: 0, closed: 1, null: 2 } as const;

/**
 * Everything that a Paths texture means, in flat arrays. Functions never change one, and may share
 * its arrays with their result. {@link packPaths} and {@link unpackPaths} give a plainer form.
 */
export interface Paths {
  /** A {@link PathKind} for each path. */
  kinds: Uint8Array;
  /** Path `p`, counted from 0, has the vertices from `offsets[p]` up to `offsets[p + 1]`. */
  offsets: Uint32Array;
  /** X and Y of each vertex; 0 to 1 spans the image. A closed path repeats its first point. */
  positions: Float32Array;
  /** For each vertex, 1 if it is a corner and 0 if it is smooth. */
  corners: Uint8Array;
  /** For each path end, the next in its ring of siblings. End `2p` is Start and `2p + 1` is End. */
  siblings: Uint32Array;
}

/** Open paths with no vertices yet and no siblings. */
export function allocatePaths(pathCount: number, vertexCount: number): Paths {
  const siblings = new Uint32Array(pathCount * 2);
  for (let end = 0; end < siblings.length; end++) siblings[end] = end;
  return {
    kinds: new Uint8Array(pathCount),
    offsets: new Uint32Array(pathCount + 1),
    positions: new Float32Array(vertexCount * 2),
    corners: new Uint8Array(vertexCount),
    siblings,
  };
}

export function vertexCountOf({ offsets }: Paths, path: number): number {
  return offsets[path + 1]! - offsets[path]!;
}

/** Whether a path has this end. An empty path has neither, and a lone vertex is only a Start. */
export function hasEnd(paths: Paths, end: number): boolean {
  return vertexCountOf(paths, end >>> 1) > (end & 1);
}

export function vertexAtEnd({ offsets }: Paths, end: number): number {
  return end & 1 ? offsets[(end >>> 1) + 1]! - 1 : offsets[end >>> 1]!;
}

export function samePosition({ positions }: Paths, a: number, b: number): boolean {
  return positions[a * 2] === positions[b * 2] && positions[a * 2 + 1] === positions[b * 2 + 1];
}

/** The vertices of a path, less the last of a closed one if it repeats the first. */
export function pointCountOf(paths: Paths, path: number): number {
  const count = vertexCountOf(paths, path);
  const first = paths.offsets[path]!;
  const closed = paths.kinds[path] === PathKind.closed;
  return closed && count > 1 && samePosition(paths, first, first + count - 1) ? count - 1 : count;
}

function findFault(paths: Paths): string | undefined {
  const { kinds, offsets, positions, corners, siblings } = paths;
  const sized =
    offsets.length === kinds.length + 1 &&
    siblings.length === kinds.length * 2 &&
    positions.length === corners.length * 2;
  if (!sized || offsets[0] !== 0 || offsets[kinds.length] !== corners.length) {
    return 'the lengths of their arrays do not agree';
  }
  for (let path = 0; path < kinds.length; path++) {
    const count = vertexCountOf(paths, path);
    if (count < 0 || kinds[path]! > (count > 0 ? PathKind.closed : PathKind.null)) {
      return `path ${path + 1} has kind ${kinds[path]} and ${count} vertices`;
    }
  }
  const linked = new Uint8Array(siblings.length);
  for (let end = 0; end < siblings.length; end++) {
    const sibling = siblings[end]!;
    if (linked[sibling] !== 0 || (sibling !== end && !hasEnd(paths, end))) {
      return `the siblings of path ${(end >>> 1) + 1} do not form a ring`;
    }
    linked[sibling] = 1;
  }
  for (let i = 0; i < positions.length; i++) {
    if (!Number.isFinite(positions[i])) return `a vertex has the coordinate ${positions[i]}`;
  }
  return undefined;
}

/** Throws for paths that would not make a valid texture. */
export function checkPaths(paths: Paths): void {
  const fault = findFault(paths);
  if (fault) throw new KnotworkError('invalid-argument', `the paths cannot be stored: ${fault}`);
}
