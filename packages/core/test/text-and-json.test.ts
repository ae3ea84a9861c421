import {
  ByteReader,
  ByteWriter,
  codec,
  decodeText,
  decodeUnicodeFile,
  encodeText,
} from '@knotwork/core';
import { fromFixed, JsonCursor, selectItems, toFixed, toJson } from '@knotwork/core';
import { hex } from '@knotwork/test-helpers';
import fc from 'fast-check';
import { expect, test } from 'vitest';

test.each([
  ['windows-1252', '€’', '80 92'],
  ['macintosh', 'é™', '8e aa'],
  ['shift_jis', 'パス', '8370 8358'],
  ['gbk', '路径', 'c2b7 beb6'],
])('%s text goes both ways', (encoding, text, bytes) => {
  expect(decodeText(hex(bytes), encoding)).toBe(text);
  expect(encodeText(text, encoding)).toEqual(hex(bytes));
});

test('a character outside an encoding is not replaced', () => {
  expect(encodeText('路', 'macintosh')).toBeUndefined();
});

test.each(['efbbbf 7b7d', 'fffe 7b00 7d00', 'feff 007b 007d', '7b00 7d00', '007b 007d'])(
  '%s is "{}"',
  (bytes) => {
    expect(decodeUnicodeFile(hex(bytes))).toBe('{}');
  },
);

test('every fixed-point value survives, and one too large is refused', () => {
  const roundTrips = (stored, bits) => toFixed(fromFixed(stored, bits), bits) === stored;
  fc.assert(fc.property(fc.integer(), fc.constantFrom(16, 24, 30), roundTrips), { seed: 1 });
  expect(() => toFixed(128, 24)).toThrow('128 does not fit 8.24 fixed point');
});

const guide = codec.struct({ at: codec.fixed(16), weights: codec.array(codec.f64, codec.u8) });

test('one declaration reads, passes through JSON and writes', () => {
  const bytes = hex('00018000 02 8000000000000000 7ff0000000000000');
  const json = JSON.parse(JSON.stringify(toJson(guide.read(new ByteReader(bytes)))));
  expect(json).toEqual({ at: 1.5, weights: ['-0', 'Infinity'] });
  const writer = new ByteWriter();
  guide.write(writer, guide.fromJson(new JsonCursor(json)));
  expect(writer.finish()).toEqual(bytes);
});

test('a mistake in JSON is reported with its place', () => {
  const parse = (json) => () => guide.fromJson(new JsonCursor(json));
  expect(parse({ at: 1, weights: [1, 'x'] })).toThrow('$.weights[1]: expected a number, found "x"');
  expect(parse({ at: 1, weigths: [] })).toThrow('$.weigths: unknown field');
});

test('a selection matches either spelling of an accent, and a miss lists what there is', () => {
  const items = [
    { index: 1, kind: 'work-path', name: '', clipping: false },
    { index: 2, kind: 'saved-path', name: 'Tracé', clipping: true },
  ];
  expect(selectItems(items, { name: 'Trace\u0301' })).toEqual([items[1]]);
  expect(() => selectItems(items, { index: [1, 3] })).toThrow(
    'no item numbered 3 matches; the file has 1 (work-path), 2 "Tracé" (clipping path)',
  );
});
