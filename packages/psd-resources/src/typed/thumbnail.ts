import { codec, type ValueOf } from '@knotwork/core';
import { named } from './fields.js';
import { layout } from './layout.js';
import { optional, record } from './record.js';

const { bytes, u16, u32 } = codec;

/** The three sizes in the header are derived. They are in `stated` only if a file has others. */
export const thumbnail = layout(() => {
  const start = { format: named(u32, { 0: 'raw', 1: 'jpeg' }), width: u32, height: u32 };
  const sizes = record({ rowBytes: u32, totalBytes: u32, imageBytes: u32 });
  const end = { bitsPerPixel: u16, planes: u16, image: bytes() };
  const stored = record({ ...start, stated: sizes, ...end });
  const shown = record({ ...start, stated: optional(sizes), ...end });
  function derive(value: ValueOf<typeof shown>): ValueOf<typeof sizes> {
    const rowBytes = Math.ceil((value.width * value.bitsPerPixel) / 32) * 4;
    const totalBytes = rowBytes * value.height * value.planes;
    return { rowBytes, totalBytes, imageBytes: value.image.length };
  }
  return {
    ...shown,
    read(reader) {
      const { stated, ...value } = stored.read(reader);
      const { rowBytes, totalBytes, imageBytes } = derive(value);
      const usual =
        stated.rowBytes === rowBytes &&
        stated.totalBytes === totalBytes &&
        stated.imageBytes === imageBytes;
      return usual ? value : { ...value, stated };
    },
    write: (writer, value) =>
      stored.write(writer, { ...value, stated: value.stated ?? derive(value) }),
  } satisfies typeof shown as typeof shown;
});
