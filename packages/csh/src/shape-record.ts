import { KnotworkError, type ByteReader, type ByteWriter } from '@knotwork/core';
import { encodePath, readPath } from '@knotwork/path-records';
import type { CustomShape } from './model.js';

const SHAPE_VERSION = 1;
const RECORD_SIZE = 26;
const UUID_LENGTH = 36;
export const MAX_ID_LENGTH = 255;
/** An empty name, the version, the length, an empty ID and the bounds. */
export const MIN_SHAPE_SIZE = 29;

/** Where the path records end, if only the usual zeros follow them up to `end`. */
function usualEnd(reader: ByteReader, start: number, end: number): number | undefined {
  const padding = (end - reader.position) % RECORD_SIZE;
  if (padding > 3 || (end - start) % 4 !== 0) return undefined;
  for (let at = end - padding; at < end; at++) if (reader.data[at] !== 0) return undefined;
  return end - padding;
}

function nineCharacters(bytes: Uint8Array, at: number): string {
  // prettier-ignore
  return String.fromCharCode(
    bytes[at]!, bytes[at + 1]!, bytes[at + 2]!, bytes[at + 3]!, bytes[at + 4]!,
    bytes[at + 5]!, bytes[at + 6]!, bytes[at + 7]!, bytes[at + 8]!,
  );
}

/** For 36 bytes, `reader.latin1` costs as much as all the knots of a typical shape. */
function readId(reader: ByteReader): string {
  const length = reader.u8();
  if (length !== UUID_LENGTH) return reader.latin1(length);
  const at = reader.skip(length);
  return (
    nineCharacters(reader.data, at) +
    nineCharacters(reader.data, at + 9) +
    nineCharacters(reader.data, at + 18) +
    nineCharacters(reader.data, at + 27)
  );
}

export function readShape(reader: ByteReader): CustomShape {
  const units = reader.u32();
  reader.need(units * 2);
  const terminated = units > 0 && reader.view.getUint16(reader.position + units * 2 - 2) === 0;
  const name = reader.utf16(terminated ? units - 1 : units);
  if (terminated) reader.skip(2);
  const namePadding = units % 2 === 1 ? reader.u16() : 0;
  const version = reader.u32();
  const length = reader.u32();
  reader.need(length);
  const start = reader.position;
  const end = start + length;
  const id = readId(reader);
  const bounds = {
    top: reader.i32(),
    left: reader.i32(),
    bottom: reader.i32(),
    right: reader.i32(),
  };
  if (reader.position > end) {
    throw reader.error('corrupt', `a shape of ${length} bytes has no room for its ID and bounds`);
  }
  const recordsEnd = usualEnd(reader, start, end);
  const path = readPath(reader, (recordsEnd ?? end) - reader.position);
  if (recordsEnd === undefined) path.padding ??= new Uint8Array(0);
  reader.position = end;

  const shape: CustomShape = { name, id, bounds, path };
  if (version !== SHAPE_VERSION) shape.version = version;
  if (!terminated) shape.unterminated = true;
  if (namePadding !== 0) shape.namePadding = namePadding;
  return shape;
}

export function writeShape(writer: ByteWriter, shape: CustomShape): void {
  const { id, bounds, path } = shape;
  if (id.length > MAX_ID_LENGTH) {
    throw new KnotworkError('out-of-range', `a shape ID has more than ${MAX_ID_LENGTH} characters`);
  }
  const name = shape.unterminated ? shape.name : `${shape.name}\0`;
  writer.u32(name.length).utf16(name);
  if (name.length % 2 === 1) writer.u16(shape.namePadding ?? 0);
  writer.u32(shape.version ?? SHAPE_VERSION).sized(() => {
    const start = writer.length;
    writer.u8(id.length).latin1(id);
    writer.i32(bounds.top).i32(bounds.left).i32(bounds.bottom).i32(bounds.right);
    writer.bytes(encodePath(path));
    if (!path.padding) writer.pad(4, start);
  });
}
