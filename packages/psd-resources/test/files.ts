// Files spelled out byte by byte, with no use of the code under test.
import { concatBytes, joinPieces } from '@knotwork/core';
import { readResources, writeResources } from '@knotwork/psd-resources';
import { hex } from '@knotwork/test-helpers';

export const join = (...parts) =>
  concatBytes(parts.map((part) => (typeof part === 'string' ? hex(part) : part)));
export const number = (value, size, little = false) => {
  const bytes = hex(value.toString(16).padStart(size * 2, '0'));
  return little ? bytes.reverse() : bytes;
};
export const sized = (bytes, size = 4, little = false) =>
  join(number(bytes.length, size, little), bytes);
export const padded = (bytes, unit) => join(bytes, new Uint8Array(-bytes.length & (unit - 1)));
export const utf16 = (text) => new Uint8Array(Buffer.from(text, 'utf16le').swap16());

export const resource = (id, data, name = '', signature = '8BIM') =>
  join(
    `'${signature}'`,
    number(id, 2),
    padded(sized(hex(`'${name}'`), 1), 2),
    padded(sized(join(data)), 2),
  );

const record = (start) => join(start, new Uint8Array(26 - hex(start).length));
const corner = (y, x) => `0002 ${y} ${x} ${y} ${x} ${y} ${x}`;
/** (0, 0), (1, 0) and (0.5, 0.25). */
export const TRIANGLE = join(
  record('0006'),
  record('0008'),
  record('0000 0003 0001 0001'),
  corner('00000000', '00000000'),
  corner('00000000', '01000000'),
  corner('00400000', '00800000'),
);
export const PATH = resource(2000, TRIANGLE, 'A');
export const CLIP = resource(2999, "01 'A' 00028000 0001");
export const BLOCK = join(PATH, CLIP);
export const OTHER = resource(1044, '00000007');

/** A grey image of 3 x 2 pixels. */
export const psd = (block, layers = hex(''), { wide = false, depth = 8 } = {}) =>
  join(
    `'8BPS' 000${wide ? 2 : 1} 000000000000 0001 00000002 00000003`,
    number(depth, 2),
    '0001 00000000',
    sized(block),
    sized(layers, wide ? 8 : 4),
    '0000',
    new Uint8Array((6 * depth) / 8).fill(0x55),
  );

export const segment = (marker, ...parts) =>
  join(`ff${marker}`, number(join(...parts).length + 2, 2), ...parts);
export const app13 = (part) => segment('ed', "'Photoshop 3.0' 00", part);
export const JFIF = segment('e0', "'JFIF' 00 0101 00 0001 0001 0000");
export const jpeg = (...segments) =>
  join(
    'ffd8',
    ...segments,
    segment('c0', '08 0002 0003 01 011100'),
    segment('da', '01 0100 003f00'),
    '5555 ffd9',
  );

/** Pixels, then the values of `fields` (tag to bytes), then the directory. */
export function tiff(fields = {}, { little = false, big = false } = {}) {
  const n = (value, size) => number(value, size, little);
  const word = big ? 8 : 4;
  const short = (tag, value) =>
    join(n(tag, 2), n(3, 2), n(1, word), n(value, 2), new Uint8Array(word - 2));
  const rows = [short(256, 3), short(257, 2), short(273, 2 * word), short(279, 6)];
  let body = hex('555555555555');
  for (const [tag, value] of Object.entries(fields)) {
    rows.push(
      join(n(Number(tag), 2), n(7, 2), n(value.length, word), n(2 * word + body.length, word)),
    );
    body = padded(join(body, value), 2);
  }
  const version = big ? join(n(43, 2), n(8, 2), '0000') : n(42, 2);
  const directory = join(n(rows.length, big ? 8 : 2), ...rows, n(0, word));
  return join(little ? "'II'" : "'MM'", version, n(2 * word + body.length, word), body, directory);
}

const key = (name) => (name.length === 4 ? `00000000 '${name}'` : sized(hex(`'${name}'`)));
const object = (type, name, ...value) =>
  join('00000001 0000', key(type), '00000001', key(name), ...value);
const list = (entries) =>
  join("'VlLs'", number(entries.length, 4), ...entries.map((entry) => join("'Objc'", entry)));
export const text = (value) => join(number(value.length + 1, 4), utf16(value), '0000');

/** The data of a `pths` block. */
export const pathNames = (...names) =>
  join(
    '00000010',
    object(
      'pathsDataClass',
      'pathList',
      list(names.map((name) => object('pathInfoClass', 'pathUnicodeName', "'TEXT'", text(name)))),
    ),
  );

/** Resource 3000, with one component of the given number in each path. */
export function origins(...indexes) {
  const entry = (index) =>
    object(
      'null',
      'keyDescriptorList',
      list([object('null', 'keyOriginIndex', "'long'", number(index, 4))]),
    );
  return resource(
    3000,
    join('00000010', object('null', 'keyRootDescriptorList', list(indexes.map(entry)))),
  );
}

/** Resource 1088, with a reference of one step to a path. */
export const selection = (form, ...value) =>
  resource(
    1088,
    join(
      '00000010',
      object('null', 'null', `'obj ' 00000001 '${form}' 00000001 0000`, key('Path'), ...value),
    ),
  );

/** The file after `change` to its list of resources. */
export const edited = (file, change, options) =>
  joinPieces(file, writeResources(file, change(readResources(file, options).resources), options));
