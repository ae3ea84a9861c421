import { codec, type Codec } from '@knotwork/core';
import { BYTE, dispensable, lengthOf, needed, scalar, SELF, type Layout } from './fields.js';
import { mappingFields, mappingSize } from './mapping-layout.js';
import { FIXED, FRACT, INTEGER } from './numbers.js';
import { point, TAGS } from './shape-layouts.js';

const { struct, u16, u32 } = codec;
const [fixed, fract] = [codec.fixed(16), codec.fixed(30)];

const widthDelta = struct({
  beforeGrow: fixed,
  beforeShrink: fixed,
  afterGrow: fixed,
  afterShrink: fixed,
  growFlags: u16,
  shrinkFlags: u16,
});

const kerningFactors = struct({ scale: fract, sizeFactor: fixed });

const runControls = struct({
  flags: u32,
  beforeShift: fixed,
  afterShift: fixed,
  crossStreamShift: fixed,
  imposedWidth: fixed,
  track: fixed,
  hangingInhibit: fract,
  kerningInhibit: fract,
  decompositionFactor: fixed,
  baselineType: u32,
});

/** The chapter puts a count before these arrays. Real run features and variations have none. */
function array<T>(item: Codec<T>): Layout<{ value: T[] }> {
  return (io) => {
    const slot = { ...BYTE, widths: [4] as const };
    const count = io.otherReading(0) ? io.derived('count', slot, lengthOf('value')) : undefined;
    return { value: io.list('value', count, () => io.raw(SELF, item)) };
  };
}

/** A structure, or no data at all to remove it. */
function removable<T>(structure: Codec<T>): Layout<{ value: T | undefined }> {
  return (io) => {
    const stored = io.remaining(BYTE, (record) => Number(record.field('value').present)) > 0;
    return { value: stored ? io.raw('value', structure) : undefined };
  };
}

export const STYLE_RECORDS = {
  'style.attributes': needed(0, scalar(INTEGER)),
  'style.tags': TAGS,
  'style.curveError': dispensable(2, scalar(FIXED)),
  'style.pen': needed(3, scalar(FIXED)),
  'style.join': needed(4, (io) => {
    const omit = io.omitByte();
    return {
      attributes: io.number('attributes', INTEGER, omit(6)),
      shape: io.number('shape', INTEGER, omit(4)),
      miter: io.number('miter', FIXED, omit(2)),
    };
  }),
  'style.dash': needed(5, (io) => {
    const omit = io.omitByte();
    return {
      attributes: io.number('attributes', INTEGER, omit(6)),
      shape: io.number('shape', INTEGER, omit(4)),
      // Guess: "compressed as long" is the slip here that real files show it to be for text size.
      advance: io.number('advance', FIXED, omit(2)),
      phase: io.number('phase', FRACT, omit(0)),
      scale: io.number('scale', FIXED, io.omitByte()(6)),
    };
  }),
  'style.caps': needed(6, (io) => {
    const omit = io.omitByte();
    return {
      attributes: io.number('attributes', INTEGER, omit(6)),
      start: io.number('start', INTEGER, omit(4)),
      end: io.number('end', INTEGER, omit(2)),
    };
  }),
  'style.pattern': needed(7, (io) => {
    let omit = io.omitByte();
    const attributes = io.number('attributes', INTEGER, omit(6));
    const shape = io.number('shape', INTEGER, omit(4));
    const u = point(io, 'u', omit(2), omit(0));
    omit = io.omitByte();
    return { attributes, shape, u, v: point(io, 'v', omit(6), omit(4)) };
  }),
  'style.textAttributes': needed(8, scalar(INTEGER)),
  'style.textSize': needed(9, scalar(FIXED)),
  'style.font': needed(10, scalar(INTEGER)),
  'style.face': dispensable(11, (io) => {
    const faceOmit = io.omitByte();
    const count = io.derived('layer count', faceOmit(6), lengthOf('layers'));
    const slot = faceOmit(4);
    const advanceMapping = io.present('advanceMapping', slot)
      ? io.group('advanceMapping', () =>
          mappingFields(io, slot, io.derived('size', BYTE, mappingSize)),
        )
      : undefined;
    const layers = io.list('layers', count, () => {
      let omit = io.omitByte();
      const fill = io.number('fill', INTEGER, omit(6));
      const flags = io.number('flags', INTEGER, omit(4));
      const style = io.number('style', INTEGER, omit(2));
      const transform = io.number('transform', INTEGER, omit(0));
      omit = io.omitByte();
      return { fill, flags, style, transform, bold: point(io, 'bold', omit(6), omit(4)) };
    });
    return { advanceMapping, layers };
  }),
  'style.encoding': needed(12, scalar(INTEGER)),
  'style.variations': dispensable(13, array(struct({ tag: codec.fourCC, value: fixed }))),
  'style.runControls': dispensable(14, removable(runControls)),
  'style.priorityOverride': dispensable(15, removable(codec.array(widthDelta, 4))),
  'style.glyphOverrides': dispensable(16, array(struct({ glyph: u16, delta: widthDelta }))),
  'style.substitutions': dispensable(17, array(struct({ from: u16, to: u16 }))),
  'style.features': dispensable(18, array(struct({ type: u16, selector: u16 }))),
  'style.kerning': dispensable(
    19,
    array(
      struct({ first: u16, second: u16, withStream: kerningFactors, crossStream: kerningFactors }),
    ),
  ),
  'style.justification': needed(20, scalar(FRACT)),
};
