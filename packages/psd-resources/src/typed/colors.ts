import { codec, type Codec } from '@knotwork/core';
import { named, pixels, reserved } from './fields.js';
import { layout } from './layout.js';
import { either, record, variant } from './record.js';

const { array, i16, u16, u32, u8 } = codec;

const colorSpace = layout(() =>
  named(i16, {
    [-1]: 'none',
    0: 'rgb',
    1: 'hsb',
    2: 'cmyk',
    3: 'pantone',
    4: 'focoltone',
    5: 'trumatch',
    6: 'toyo',
    7: 'lab',
    8: 'gray',
    9: 'wide-cmyk',
    10: 'hks',
    11: 'dic',
    12: 'total-ink',
    13: 'monitor-rgb',
    14: 'duotone',
    15: 'opacity',
    16: 'web',
    17: 'gray-float',
    18: 'rgb-float',
    19: 'opacity-float',
    3000: 'anpa',
  }),
);

/** Components are as stored: unsigned, although Lab's a and b are meant as signed. */
export const color = layout((options) =>
  record({ space: colorSpace(options), components: array(u16, 4) }),
);

const channelKind = layout(() => named(u8, { 0: 'selected-areas', 1: 'masked-areas', 2: 'spot' }));

export const oldDisplayInfo = layout((options) =>
  array(
    record({
      color: color(options),
      opacity: u16,
      kind: channelKind(options),
      reserved: reserved(1),
    }),
  ),
);

export const displayInfo = layout((options) =>
  variant('version', u32, {
    1: record({
      channels: array(record({ color: color(options), opacity: u16, kind: channelKind(options) })),
    }),
  }),
);

export const alternateDuotoneColors = layout((options) =>
  record({
    version: u16,
    inks: array(color(options), u16),
    preview: array(record({ l: u8, a: u8, b: u8 }), u16),
  }),
);

export const alternateSpotColors = layout((options) =>
  record({ version: u16, channels: array(record({ id: u32, color: color(options) }), u16) }),
);

export const colorSamplers = layout((options) => {
  // A guess, shared with ag-psd: the vertical position comes first, in sixteenths of a pixel.
  // Adobe says only "fixed", and the one sample would fit thirty-seconds too.
  const fixedPoint = { y: pixels(16), x: pixels(16), colorSpace: colorSpace(options) };
  const floatPoint = { y: codec.f32, x: codec.f32, colorSpace: colorSpace(options) };
  const list = <T>(sampler: Codec<T>): Codec<T[]> => array(sampler, u32);
  const withDepth = variant('version', u32, {
    1: record({ ...fixedPoint, depth: u16 }),
    2: record({ ...floatPoint, depth: u16 }),
  });
  return variant('version', u32, {
    1: record({ samplers: list(record(fixedPoint)) }),
    2: record({ samplers: list(record({ ...floatPoint, depth: u16 })) }),
    // Adobe gives the depth to version 2 only; ag-psd reads it in version 3 as well.
    3: record({
      samplers: either(
        list(withDepth),
        list(record({ version: u32, ...fixedPoint })),
        (samplers) => samplers.items()[0]?.field('depth').present === false,
      ),
    }),
  });
});
