import { hasEnd, PathKind, samePosition, vertexAtEnd } from '../paths.js';
import { bottomOf, namePixel, pixelAt } from '../texture.js';
import type { Scan } from './state.js';

/** The path end that is stored at `pixel`, or -1. */
function endAt({ owners, paths, pixels }: Scan, pixel: number): number {
  const start = (owners[pixel]! - 1) * 2;
  if (start < 0) return -1;
  if (pixels[vertexAtEnd(paths, start)] === pixel) return start;
  return pixels[vertexAtEnd(paths, start + 1)] === pixel ? start + 1 : -1;
}

/** The sibling that an end links to; the end itself if the link is of no use. */
function readSibling(scan: Scan, end: number, linked: Uint8Array): number {
  const { texture, paths, pixels, report } = scan;
  const vertex = vertexAtEnd(paths, end);
  const pixel = pixels[vertex]!;
  const target = pixelAt(texture, bottomOf(texture, pixel) + (end & 1) * 2);
  const sibling = endAt(scan, target);
  if (sibling >= 0 && !linked[sibling]) {
    linked[sibling] = 1;
    if (end >>> 1 !== sibling >>> 1 && !samePosition(paths, vertex, vertexAtEnd(paths, sibling))) {
      const message = `its sibling, ${namePixel(texture, target)}, has another position`;
      report('warning', 'siblings-apart', pixel, message);
    }
    return sibling;
  }
  const link = `the sibling link names ${namePixel(texture, target)}`;
  if (sibling >= 0) {
    const message = `${link}, as another does, so a cycle of siblings never comes back to its start`;
    report('fatal', 'sibling-cycle', pixel, message);
  } else if (texture.data[target * 4 + 3] === 0) {
    // Paths Select erases a path and leaves the links to it.
    report('warning', 'sibling-erased', pixel, `${link}, which is empty`);
  } else report('error', 'sibling-link', pixel, `${link}, which is no Start or End vertex`);
  return end;
}

/** Reads the rings of siblings, once every path has been followed. */
export function readSiblings(scan: Scan): void {
  const { paths, report } = scan;
  const { siblings, kinds } = paths;
  const linked = new Uint8Array(siblings.length);
  for (let end = 0; end < siblings.length; end++) {
    if (hasEnd(paths, end)) siblings[end] = readSibling(scan, end, linked);
  }
  // A ring that lost a member is now a chain, from an end that nothing links to. Close it.
  for (let first = 0; first < siblings.length; first++) {
    if (linked[first]) continue;
    let last = first;
    while (siblings[last] !== last) last = siblings[last]!;
    siblings[last] = first;
  }
  for (let path = 0; path < kinds.length; path++) {
    if (kinds[path] !== PathKind.closed || !hasEnd(paths, path * 2)) continue;
    if (samePosition(paths, vertexAtEnd(paths, path * 2), vertexAtEnd(paths, path * 2 + 1)))
      continue;
    const message = `closed path ${path + 1} does not end at its first point, so Designer draws it open`;
    report('warning', 'closed-ends-apart', path + 1, message);
  }
}
