import type { PathData, PathKnot, PathSubpath, RecordOptions } from './model.js';
import {
  CLIPBOARD,
  CLOSED_LENGTH,
  CLOSED_LINKED,
  FILL_RULE,
  FILL_RULES,
  INITIAL_FILL,
  isKnotSelector,
  isLengthSelector,
  OPEN_LENGTH,
  OPEN_LINKED,
  OPERATIONS,
  RECORD_SIZE,
} from './records.js';

const UNIT = 1 / 0x1000000;

function isBlank(view: DataView, start: number, end: number): boolean {
  for (let at = start; at < end; at += 2) if (view.getUint16(at) !== 0) return false;
  return true;
}

/** Reads the records that usually come first, and returns the offset after them. */
function readHeader(view: DataView, end: number, little: boolean, path: PathData): number {
  let at = 0;
  const isNext = (selector: number, used: number): boolean =>
    at < end &&
    view.getUint16(at, little) === selector &&
    isBlank(view, at + 2 + used, at + RECORD_SIZE);
  if (isNext(FILL_RULE, 0)) at += RECORD_SIZE;
  else path.noFillRuleRecord = true;
  if (isNext(CLIPBOARD, 20)) {
    const field = (index: number): number => view.getInt32(at + 2 + index * 4, little) * UNIT;
    const [top, left, bottom, right] = [field(0), field(1), field(2), field(3)];
    path.clipboard = { top, left, bottom, right, resolution: field(4) };
    at += RECORD_SIZE;
  }
  if (isNext(INITIAL_FILL, 2)) {
    path.initialFill = view.getUint16(at + 2, little);
    at += RECORD_SIZE;
  }
  return at;
}

function readSubpath(view: DataView, at: number, little: boolean): PathSubpath {
  const operation = view.getInt16(at + 4, little);
  const fillRule = view.getUint16(at + 6, little);
  const subpath: PathSubpath = {
    closed: view.getUint16(at, little) === CLOSED_LENGTH,
    operation: OPERATIONS[operation + 1] ?? operation,
    fillRule: FILL_RULES[fillRule] ?? fillRule,
    knots: [],
  };
  const componentIndex = view.getUint32(at + 12, little);
  if (componentIndex !== 0) subpath.componentIndex = componentIndex;
  if (!isBlank(view, at + 8, at + 12) || !isBlank(view, at + 16, at + RECORD_SIZE)) {
    subpath.reserved = Uint8Array.from({ length: 14 }, (_, i) =>
      view.getUint8(at + i + (i < 4 ? 8 : 12)),
    );
  }
  return subpath;
}

/** Reads records up to the next length record, whose offset it returns. */
function readKnots(
  view: DataView,
  start: number,
  end: number,
  little: boolean,
  path: PathData,
  subpath?: PathSubpath,
): number {
  for (let at = start; at < end; at += RECORD_SIZE) {
    const selector = view.getUint16(at, little);
    if (isLengthSelector(selector)) return at;
    if (subpath && selector < FILL_RULE) {
      const knot: PathKnot = {
        linked: selector === CLOSED_LINKED || selector === OPEN_LINKED,
        x: view.getInt32(at + 14, little) * UNIT,
        y: view.getInt32(at + 10, little) * UNIT,
        inX: view.getInt32(at + 6, little) * UNIT,
        inY: view.getInt32(at + 2, little) * UNIT,
        outX: view.getInt32(at + 22, little) * UNIT,
        outY: view.getInt32(at + 18, little) * UNIT,
      };
      if (selector > OPEN_LENGTH === subpath.closed) knot.mismatched = true;
      subpath.knots.push(knot);
    } else {
      const data = new Uint8Array(view.buffer, view.byteOffset + at + 2, RECORD_SIZE - 2).slice();
      (path.otherRecords ??= []).push({ index: at / RECORD_SIZE, selector, data });
    }
  }
  return end;
}

/**
 * Decodes path records. Any bytes decode, and encode back the same: damage is kept in the model,
 * where `pathToDrawing` refuses it and `validatePath` describes it.
 */
export function decodePath(bytes: Uint8Array, options?: RecordOptions): PathData {
  const little = options?.littleEndian ?? false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = bytes.length - (bytes.length % RECORD_SIZE);
  const path: PathData = { initialFill: undefined, subpaths: [] };
  let at = readKnots(view, readHeader(view, end, little, path), end, little, path);
  while (at < end) {
    const subpath = readSubpath(view, at, little);
    const stated = view.getUint16(at + 2, little);
    at = readKnots(view, at + RECORD_SIZE, end, little, path, subpath);
    if (stated !== subpath.knots.length) subpath.statedKnots = stated;
    path.subpaths.push(subpath);
  }
  if (end < bytes.length) path.padding = new Uint8Array(bytes.subarray(end));
  return path;
}

/** How many subpaths and knots are stored. Given bytes, it counts without decoding them. */
export function countPath(
  path: Uint8Array | PathData,
  options?: RecordOptions,
): { subpaths: number; knots: number } {
  if (!ArrayBuffer.isView(path)) {
    const knots = path.subpaths.reduce((total, subpath) => total + subpath.knots.length, 0);
    return { subpaths: path.subpaths.length, knots };
  }
  const high = options?.littleEndian ? 1 : 0;
  let subpaths = 0;
  let knots = 0;
  for (let at = 0; at + RECORD_SIZE <= path.length; at += RECORD_SIZE) {
    const selector = (path[at + high]! << 8) | path[at + 1 - high]!;
    if (isLengthSelector(selector)) subpaths++;
    else if (subpaths > 0 && isKnotSelector(selector)) knots++;
  }
  return { subpaths, knots };
}
