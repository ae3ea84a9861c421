import { codec, decodeLatin1, type Codec } from '@knotwork/core';
import { layout } from './layout.js';
import { either, record } from './record.js';
import { plainText } from './strings.js';

const LINE_FEED = 0x0a;

/** A number on a line of its own, in the shortest form that gives its value. */
const line: Codec<number> = {
  read(reader) {
    const length = reader.data.indexOf(LINE_FEED, reader.position) - reader.position;
    const text = decodeLatin1(reader.bytes(length + 1)).slice(0, -1);
    const value = Number(text);
    if (Number.isFinite(value) && String(value) === text) return value;
    throw reader.error('corrupt', 'a line is not a number');
  },
  write: (writer, value) => writer.latin1(`${value}\n`),
  fromJson: (json) => json.number(-Number.MAX_VALUE, Number.MAX_VALUE),
};

const count: Codec<number> = {
  ...line,
  read(reader) {
    const value = line.read(reader);
    if (Number.isInteger(value)) return value;
    throw reader.error('corrupt', `a count is ${value}`);
  },
};

/**
 * Adobe lists the fields and calls the whole a string. One number to a line is a guess from its
 * "h endl, v endl"; anything spelled another way is handed over as text.
 */
export const vanishingPoint = layout((options) => {
  const point = record({ x: line, y: line });
  const ray = record({
    origin: point,
    vanishingPoint: point,
    isEndpoint: line,
    vanishingPointId: line,
    id: line,
  });
  const plane = record({ id: line, calibratedBy: line, rays: codec.array(ray, 4) });
  const relation = record({ gridResolution: line, planes: codec.array(plane, count) });
  return either(
    record({ version: line, relations: codec.array(relation, count) }),
    record({ text: plainText(options) }),
    (value) => value.field('text').present,
  );
});
