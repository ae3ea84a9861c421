import { KnotworkError } from '@knotwork/core';
import { capacityOf } from './size.js';
import { bottomOf, END, HEADER, MID, namePixel, pixelAt, START, TRIVIAL_MID } from './texture.js';
import type { Texture } from './texture.js';

/** The four values of a pixel in the top half. `pixel` is row * width + column. */
export interface Sample {
  pixel: number;
  x: number;
  y: number;
  z: number;
  w: number;
}

/** Reads a pixel of the top half, for the read helpers of the specification. */
export function samplePixel(texture: Texture, pixel: number): Sample {
  if (!Number.isInteger(pixel) || pixel < 0 || pixel >= capacityOf(texture)) {
    throw new KnotworkError('out-of-range', `pixel ${pixel} is not in the top half of the texture`);
  }
  const { data } = texture;
  const at = pixel * 4;
  return { pixel, x: data[at]!, y: data[at + 1]!, z: data[at + 2]!, w: data[at + 3]! };
}

/** Whether this is the document header or a path header that is not null. */
export function isHeader({ w }: Sample): boolean {
  return w === HEADER;
}

/** Whether this is the first pixel, which holds the document header. */
export function isDocumentHeader({ pixel }: Sample): boolean {
  return pixel === 0;
}

/** The closed flag of a sample that is known to be a path header. */
export function pathIsClosed({ y }: Sample): boolean {
  return y > 0.5;
}

/** Whether this is neither a header nor an empty pixel. */
export function isVertex({ w }: Sample): boolean {
  return Math.abs(w) >= END;
}

/** Whether this is the first vertex of a path. */
export function isStartVertex({ w }: Sample): boolean {
  return Math.abs(w) === START;
}

/** Whether this is a vertex between the first and the last. */
export function isMidVertex({ w }: Sample): boolean {
  return Math.abs(w) >= MID;
}

/** Whether this is the last vertex of a path. */
export function isEndVertex({ w }: Sample): boolean {
  return Math.abs(w) === END;
}

/** Whether this is a Start or Mid vertex, so that each segment is met once. */
export function isSegmentStart(sample: Sample): boolean {
  return isStartVertex(sample) || isMidVertex(sample);
}

/** Whether this is a vertex that is marked as a corner. */
export function isCorner({ w }: Sample): boolean {
  return w < 0;
}

/** Whether this is a vertex whose neighbours are the pixels to its left and right. */
export function hasTrivialLinks({ w }: Sample): boolean {
  return Math.abs(w) === TRIVIAL_MID;
}

function sampleNeighbor(texture: Texture, sample: Sample, step: 1 | -1): Sample {
  const place = (): string => namePixel(texture, sample.pixel);
  if (!isVertex(sample)) throw new KnotworkError('invalid-argument', `${place()} is no vertex`);
  const target = hasTrivialLinks(sample)
    ? sample.pixel + step
    : pixelAt(texture, bottomOf(texture, sample.pixel) + (step > 0 ? 2 : 0));
  if (target >= 0 && target < capacityOf(texture)) return samplePixel(texture, target);
  throw new KnotworkError('corrupt', `${place()}: a link leads outside the top half`);
}

/** The next vertex. For an End vertex it is the next sibling. */
export function sampleNext(texture: Texture, sample: Sample): Sample {
  return sampleNeighbor(texture, sample, 1);
}

/** The previous vertex. For a Start vertex it is the next sibling. */
export function samplePrev(texture: Texture, sample: Sample): Sample {
  return sampleNeighbor(texture, sample, -1);
}

/** The one vertex of its own path that lies beside a Start or End vertex. */
function sampleInwards(texture: Texture, end: Sample): Sample {
  return sampleNeighbor(texture, end, isEndVertex(end) ? -1 : 1);
}

/**
 * The next vertex, passing through siblings: round a closed path, on into the next path of a
 * network, or at an open end back to its only neighbour.
 */
export function sampleNextAdvanced(texture: Texture, sample: Sample): Sample {
  const next = sampleNext(texture, sample);
  return isEndVertex(sample) ? sampleInwards(texture, next) : next;
}

/** The previous vertex, passing through siblings as {@link sampleNextAdvanced} does. */
export function samplePrevAdvanced(texture: Texture, sample: Sample): Sample {
  const previous = samplePrev(texture, sample);
  return isStartVertex(sample) ? sampleInwards(texture, previous) : previous;
}
