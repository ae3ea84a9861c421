import { showFloat } from '../document-header.js';
import { bottomOf, END, namePixel, pixelAt, START, TRIVIAL_MID } from '../texture.js';
import { followLink, isBlank, isVertexFlag, type Scan } from './state.js';

/** Checks that a link of `from` can lead to `pixel`, as a new vertex of path `number`. */
function canEnter(scan: Scan, number: number, from: number, pixel: number): boolean {
  const { texture, owners, paths, report } = scan;
  const owner = owners[pixel]!;
  const flag = texture.data[pixel * 4 + 3]!;
  if (owner === 0 && pixel > paths.kinds.length && isVertexFlag(flag)) return true;
  const link = `path ${number} links to ${namePixel(texture, pixel)}`;
  if (owner === number) report('fatal', 'link-cycle', from, `${link} again, in a cycle`);
  else if (owner > 0) report('fatal', 'shared-vertex', from, `${link}, a vertex of path ${owner}`);
  else
    report('fatal', 'not-a-vertex', from, `${link}, which is no vertex: W is ${showFloat(flag)}`);
  return false;
}

/** Checks that a vertex is of the kind that its place in the path calls for. */
function isRightKind(scan: Scan, number: number, pixel: number, place: number): boolean {
  const { data } = scan.texture;
  const count = data[number * 4]!;
  const flag = Math.abs(data[pixel * 4 + 3]!);
  const kind = flag === START ? 'a Start' : flag === END ? 'an End' : 'a Mid';
  const expected = place === 1 ? 'a Start' : place === count ? 'an End' : 'a Mid';
  // Nothing says which of the two a lone vertex is.
  if (kind === expected || (count === 1 && flag === END)) return true;
  const message = `vertex ${place} of the ${count} in path ${number} is ${kind} vertex, not ${expected} vertex`;
  scan.report('fatal', 'vertex-kind', pixel, message);
  return false;
}

/** Stores a vertex, unless its position is of no use. */
function takeVertex(scan: Scan, number: number, pixel: number, vertex: number): boolean {
  const { data } = scan.texture;
  const x = data[pixel * 4]!;
  const y = data[pixel * 4 + 1]!;
  const index = data[pixel * 4 + 2]!;
  if (!Number.isFinite(x + y)) {
    const message = `the position (${showFloat(x)}, ${showFloat(y)}) is not finite`;
    scan.report('fatal', 'position', pixel, message);
    return false;
  }
  if (index !== number - 1 + scan.indexBase) {
    const message = `a vertex of path ${number} has the path index ${showFloat(index)}`;
    scan.report('error', 'vertex-path-index', pixel, message);
  }
  scan.paths.positions[vertex * 2] = x;
  scan.paths.positions[vertex * 2 + 1] = y;
  scan.paths.corners[vertex] = data[pixel * 4 + 3]! < 0 ? 1 : 0;
  scan.pixels[vertex] = pixel;
  scan.owners[pixel] = number;
  return true;
}

/** Checks the links of a vertex that was reached from `from`, and gives the next pixel or -1. */
function followVertex(scan: Scan, pixel: number, from: number | undefined): number {
  const { texture, report } = scan;
  const { width, data } = texture;
  const at = bottomOf(texture, pixel);
  const trivial = Math.abs(data[pixel * 4 + 3]!) === TRIVIAL_MID;
  if (trivial && isBlank(data, at) && (pixel + 1) % width > 0) {
    report('error', 'links-missing', pixel, 'the links are missing from the bottom half');
    return pixel + 1;
  }
  const previous = followLink(scan, pixel, at, 'previous');
  const next = followLink(scan, pixel, at + 2, 'next');
  if (previous < 0 || next < 0) return -1;
  if (from !== undefined && previous !== from) {
    const message = `the previous link names ${namePixel(texture, previous)}, and the path comes from ${namePixel(texture, from)}`;
    report('error', 'previous-link', pixel, message);
  }
  if (!trivial) return next;
  if (pixel % width === 0 || (pixel + 1) % width === 0) {
    report('error', 'trivial-link-row', pixel, 'a trivial link cannot lead to another row');
  } else if (previous !== pixel - 1 || next !== pixel + 1) {
    const message = 'the links are marked trivial, and do not name the pixels left and right';
    report('error', 'trivial-link', pixel, message);
  }
  return next;
}

/**
 * Follows path `number`, whose header is good and counts at least one vertex, and stores it from
 * vertex `first` on. No pixel is entered twice, so no set of links can make this slow.
 */
export function walkPath(scan: Scan, number: number, first: number): boolean {
  const { texture } = scan;
  const count = texture.data[number * 4]!;
  const links = bottomOf(texture, number);
  let pixel = followLink(scan, number, links, 'start');
  if (pixel < 0 || followLink(scan, number, links + 2, 'end') < 0) return false;
  let from = number;
  for (let place = 1; place <= count; place++) {
    const good =
      canEnter(scan, number, from, pixel) &&
      isRightKind(scan, number, pixel, place) &&
      takeVertex(scan, number, pixel, first + place - 1);
    if (!good) return false;
    const next = followVertex(scan, pixel, place > 1 ? from : undefined);
    if (next < 0) return false;
    from = pixel;
    pixel = next;
  }
  const end = pixelAt(texture, links + 2);
  if (end !== from) {
    const message = `the end address names ${namePixel(texture, end)}, and path ${number} ends at ${namePixel(texture, from)}`;
    scan.report('error', 'end-address', number, message);
  }
  return true;
}
