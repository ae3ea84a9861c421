import { ByteWriter, type ByteReader, type JsonCursor } from '@knotwork/core';
import { FIXED, fits, longOf, readLong, writeLong, type Width } from './numbers.js';

/** A point of a polygon or path. Only a path has points off the curve. */
export interface ContourPoint {
  x: number;
  y: number;
  offCurve?: boolean;
}

/** Points in order. Two in a row that are off the curve imply one on it, half way between them. */
export type Contour = ContourPoint[];

type Widths = [firstX: Width, firstY: Width, deltaX: Width, deltaY: Width];

const WIDTHS: Widths = [4, 2, 1, 0];

/** With both differences omitted a point takes no bytes, so nothing else would bound the count. */
const MAX_COINCIDENT = 16;

function widthsOf(omit: number): Widths {
  return [6, 4, 2, 0].map((shift) => WIDTHS[(omit >> shift) & 3]) as Widths;
}

/**
 * Reads the points that follow an omit byte. Real files depart from the chapter twice: after an
 * omit byte of 0 every point is absolute, and a difference is from the point before, not the first.
 */
export function readPoints(
  reader: ByteReader,
  omit: number,
  count: number,
  visit: (point: ContourPoint, start: number) => void,
): void {
  const [firstX, firstY, deltaX, deltaY] = widthsOf(omit);
  if (deltaX + deltaY === 0 && count > MAX_COINCIDENT) {
    throw reader.error('corrupt', `a contour claims ${count} points and stores only one`);
  }
  if (count !== 0) reader.need(firstX + firstY + (count - 1) * (deltaX + deltaY));
  let x = 0;
  let y = 0;
  for (let i = 0; i < count; i++) {
    const start = reader.position;
    if (i === 0 || omit === 0) {
      x = readLong(reader, FIXED, firstX);
      y = readLong(reader, FIXED, firstY);
    } else {
      x = (x - readLong(reader, FIXED, deltaX)) | 0;
      y = (y - readLong(reader, FIXED, deltaY)) | 0;
    }
    visit({ x: x / FIXED.unit, y: y / FIXED.unit }, start);
  }
}

function differences(longs: number[]): number[] {
  return longs.slice(1).map((long, i) => (longs[i]! - long) | 0);
}

function chooseWidth(longs: number[], kept: Width | undefined): Width {
  const holds = (width: Width): boolean => longs.every((long) => fits(FIXED, long, width));
  if (kept !== undefined && holds(kept)) return kept;
  return holds(1) ? 1 : holds(2) ? 2 : 4;
}

/** The omit byte and the points, in the widths of `keptOmit` where those still hold them. */
export function encodePoints(points: JsonCursor[], keptOmit: number | undefined): Uint8Array {
  const xs = points.map((point) => longOf(point.field('x'), FIXED));
  const ys = points.map((point) => longOf(point.field('y'), FIXED));
  const columns = [xs.slice(0, 1), ys.slice(0, 1), differences(xs), differences(ys)];
  const usable = keptOmit !== undefined && (points.length <= MAX_COINCIDENT || ~keptOmit & 0xf);
  const kept = usable ? widthsOf(keptOmit) : [];
  const widths = columns.map((longs, i) => chooseWidth(longs, kept[i]));
  const omit = widths.reduce<number>((byte, width) => (byte << 2) | WIDTHS.indexOf(width), 0);
  const writer = new ByteWriter().u8(omit);
  for (let i = 0; i < points.length; i++) {
    const absolute = i === 0 || omit === 0;
    writeLong(writer, FIXED, widths[absolute ? 0 : 2]!, absolute ? xs[i]! : columns[2]![i - 1]!);
    writeLong(writer, FIXED, widths[absolute ? 1 : 3]!, absolute ? ys[i]! : columns[3]![i - 1]!);
  }
  return writer.finish();
}
