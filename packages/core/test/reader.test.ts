import { ByteReader, ByteWriter, KnotworkError } from '@knotwork/core';
import { hex } from '@knotwork/test-helpers';
import { expect, test } from 'vitest';

test.each([
  [false, "0102 fffffffe '8BIM' 00e9"],
  [true, "0201 feffffff 'MIB8' e900"],
])('reads and writes with littleEndian %s', (littleEndian, literal) => {
  const reader = new ByteReader(hex(literal), { littleEndian });
  expect([reader.u16(), reader.i32(), reader.fourCC(), reader.utf16(1)]).toEqual([
    258,
    -2,
    '8BIM',
    'é',
  ]);
  const writer = new ByteWriter({ littleEndian }).u16(258).i32(-2).fourCC('8BIM').utf16('é');
  expect(writer.finish()).toEqual(hex(literal));
});

test('reading past the end names the place in the file', () => {
  const reader = new ByteReader(hex('00 01 02 03'), { base: 100 });
  reader.skip(1);
  expect(() => reader.sub(2, 'the header').u32()).toThrow(
    expect.objectContaining({ code: 'truncated', offset: 101, reading: 'the header' }),
  );
});

test('a number that does not fit is refused, not wrapped', () => {
  expect(() => new ByteWriter().u16(65536)).toThrow(KnotworkError);
  expect(() => new ByteWriter().i32(0.5)).toThrow(/whole number/);
});

test('a length prefix survives the buffer growing', () => {
  const writer = new ByteWriter();
  writer.sized(() => writer.zeros(999).u8(7));
  const bytes = writer.finish();
  expect([bytes.subarray(0, 4), bytes.length, bytes.at(-1)]).toEqual([hex('000003e8'), 1004, 7]);
});
