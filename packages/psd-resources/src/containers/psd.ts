import { ByteWriter, hasSignature } from '@knotwork/core';
import { readPsdSection } from '../layers/section.js';
import { RangeReader } from '../range-reader.js';
import { growthOf, type Container, type Splice } from './container.js';

function lengthField(value: number, wide: boolean): Uint8Array {
  const writer = new ByteWriter();
  return (wide ? writer.u64(value) : writer.u32(value)).finish();
}

/** PSD and PSB: a header, colour mode data, the resources, the layers and the composite image. */
export const psd: Container = {
  recognises: (head) => hasSignature(head, '8BPS'),
  open(source) {
    const reader = new RangeReader({ source, offset: 0, length: source.size }, 'the PSD header');
    reader.skip(4);
    const version = reader.u16();
    if (version !== 1 && version !== 2) {
      throw reader.error('unsupported', `version ${version} of the PSD format is not known`);
    }
    const wide = version === 2;
    reader.skip(8);
    const height = reader.u32();
    const width = reader.u32();
    if (width === 0 || height === 0) throw reader.error('corrupt', 'the image has no pixels');
    const depth = reader.u16();
    reader.skip(2);
    reader.skip(reader.u32());
    const block = reader.span(reader.u32());
    const rest = reader.span(reader.remaining);
    return {
      format: wide ? 'psb' : 'psd',
      size: { width, height },
      block,
      layers: () => readPsdSection(rest, wide, depth),
      rewrite(bytes, tagged) {
        const pieces = [lengthField(bytes.length, false), bytes];
        const splices: Splice[] = [{ offset: block.offset - 4, length: block.length + 4, pieces }];
        if (!tagged) return splices;
        const before = new RangeReader(rest, 'the layer section').size(wide);
        const after = lengthField(before + growthOf([tagged]), wide);
        return [...splices, { offset: rest.offset, length: after.length, pieces: [after] }, tagged];
      },
    };
  },
};
