import { checkDocumentHeader, showFloat } from '../document-header.js';
import { allocatePaths, PathKind } from '../paths.js';
import { capacityOf } from '../size.js';
import { bottomOf, checkTexture, HEADER, isPowerOfTwo, MAX_COUNT } from '../texture.js';
import { namePixel, pixelAt, type Texture } from '../texture.js';
import { readSiblings } from './siblings.js';
import { isBlank, isVertexFlag, type Report, type Scan } from './state.js';
import { walkPath } from './walk.js';

/** The count in a path header, or -1 if it is not one that `room` vertices allow. */
function claimedCount({ data }: Texture, number: number, room: number): number {
  const count = data[number * 4]!;
  return Number.isInteger(count) && count >= 0 && count <= Math.min(room, MAX_COUNT) ? count : -1;
}

/** The specification reads as if paths count from 0, and Designer counts from 1. */
function findIndexBase({ data }: Texture, pathCount: number, report: Report): 0 | 1 {
  let number = 1;
  while (number <= pathCount && data[number * 4 + 3] !== HEADER) number++;
  if (number > pathCount || data[number * 4 + 2] !== number - 1) return 1;
  const message = "path indexes count from 0, and Designer's nodes count from 1";
  report('warning', 'index-base', number, message);
  return 0;
}

/** Checks a path header that is not null, and gives its vertex count or -1. */
function readPathHeader(scan: Scan, number: number, room: number): number {
  const { texture, report } = scan;
  const closed = texture.data[number * 4 + 1]!;
  const index = texture.data[number * 4 + 2]!;
  const flag = texture.data[number * 4 + 3]!;
  if (flag !== HEADER) {
    const message = `the header of path ${number} has the flag ${showFloat(flag)}, not ${HEADER}`;
    report('fatal', 'header-flag', number, message);
    return -1;
  }
  if (closed !== 0 && closed !== 1) {
    report('error', 'closed-flag', number, `the closed flag is ${showFloat(closed)}, not 0 or 1`);
  }
  if (index !== number - 1 + scan.indexBase) {
    const message = `the header of path ${number} has the path index ${showFloat(index)}`;
    report('error', 'path-index', number, message);
  }
  scan.paths.kinds[number - 1] = closed > 0.5 ? PathKind.closed : PathKind.open;
  const count = claimedCount(texture, number, room);
  if (count < 0) {
    const message = `path ${number} claims ${showFloat(texture.data[number * 4]!)} vertices, which is not a whole number from 0 to ${Math.min(room, MAX_COUNT)}`;
    report('fatal', 'vertex-count', number, message);
  }
  return count;
}

/** Checks the pixels that no path reached, and gives the last one that is in use. */
function checkRest({ texture, owners, paths, complete, report }: Scan): number {
  let last = 0;
  for (let pixel = paths.kinds.length + 1; pixel < owners.length; pixel++) {
    if (owners[pixel] !== 0) last = pixel;
    if (owners[pixel] !== 0 || isBlank(texture.data, pixel * 4)) continue;
    const flag = texture.data[pixel * 4 + 3]!;
    if (flag === 0) report('error', 'stray-values', pixel, 'W is 0, and X, Y or Z is not');
    else if (flag === HEADER) {
      const message = `a header lies past the ${paths.kinds.length} that the document counts`;
      report('error', 'stray-header', pixel, message);
    } else if (!isVertexFlag(flag)) {
      report('error', 'vertex-flag', pixel, `W is ${showFloat(flag)}, which is no vertex type`);
    } else if (complete) report('error', 'stray-vertex', pixel, 'no path leads to this vertex');
  }
  return last;
}

function checkDocumentFooter({ texture, report }: Scan, lastVertex: number): void {
  const at = bottomOf(texture, 0);
  const [x = 0, y = 0, z, w] = texture.data.subarray(at, at + 4);
  const address = `the last-vertex address (${showFloat(x)}, ${showFloat(y)})`;
  const pixel = pixelAt(texture, at);
  if (!(x > 0 && x < 1 && y > 0 && y < 0.5)) {
    report('error', 'last-vertex', 0, `${address} is not inside the top half of the texture`);
  } else if (pixel >= 0 && pixel < lastVertex) {
    const message = `${address} lies before the vertex at ${namePixel(texture, lastVertex)}`;
    report('error', 'last-vertex', 0, message);
  }
  if (z !== 0 || w !== 1) {
    report('warning', 'unused-values', 0, 'Z and W in the bottom half should be 0 and 1');
  }
}

/** Reads the paths of a texture, and checks every rule. A bad document header throws. */
export function scanTexture(texture: Texture, report: Report): Scan {
  checkTexture(texture);
  checkDocumentHeader(texture, texture.data);
  const { width, height, data } = texture;
  if (!isPowerOfTwo(width) || !isPowerOfTwo(height)) {
    const message = `${width} x ${height} is not in powers of two, so Designer would rescale it`;
    report('warning', 'texture-size', 0, message);
  }
  const pathCount = data[0]!;
  const room = capacityOf(texture) - 1 - pathCount;
  let claimed = 0;
  for (let number = 1; number <= pathCount; number++) {
    claimed += Math.max(0, claimedCount(texture, number, room));
  }
  const vertexCount = Math.min(claimed, room);
  const scan: Scan = {
    texture,
    report,
    paths: allocatePaths(pathCount, vertexCount),
    pixels: new Uint32Array(vertexCount),
    owners: new Uint32Array(capacityOf(texture)),
    indexBase: findIndexBase(texture, pathCount, report),
    complete: true,
  };
  const { kinds, offsets } = scan.paths;
  for (let number = 1, vertex = 0; number <= pathCount; number++) {
    if (isBlank(data, number * 4)) kinds[number - 1] = PathKind.null;
    else {
      const count = readPathHeader(scan, number, room);
      if (count === 0 || (count > 0 && walkPath(scan, number, vertex))) vertex += count;
      else scan.complete = false;
    }
    offsets[number] = vertex;
  }
  if (scan.complete) readSiblings(scan);
  checkDocumentFooter(scan, checkRest(scan));
  return scan;
}
