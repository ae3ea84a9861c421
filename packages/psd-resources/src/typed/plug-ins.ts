import { codec } from '@knotwork/core';
import { signed, sized } from './fields.js';
import { layout } from './layout.js';
import { descriptor } from './options.js';
import { optional, record, variant } from './record.js';
import { vanishingPoint } from './vanishing-point.js';

const { array, bytes, fourCC, u32 } = codec;

/** A plug-in takes any free ID, so the four characters that its data starts with say what it is. */
export const plugIn = layout((options) => {
  const animationBlock = variant('key', fourCC, {
    AnDs: record({ descriptor: sized(descriptor(options), 4) }),
    Roll: record({ data: sized(bytes()) }),
  });
  // Some releases overstate the length, and store whatever was in memory after the value.
  const leftover = optional(bytes());
  return variant('key', fourCC, {
    // ImageReady's frame animation, its frame counts, and the Save for Web settings.
    mani: record({
      blocks: signed('IRFR', sized(array(signed('8BIM', animationBlock)))),
      leftover,
    }),
    mfri: record({ version: u32, values: sized(array(u32)), leftover }),
    mset: record({ descriptor: descriptor(options) }),
    tnaF: vanishingPoint(options),
    FaNt: vanishingPoint(options),
  });
});
