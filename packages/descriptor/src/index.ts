export {
  decodeDescriptor,
  descriptorCodec,
  encodeDescriptor,
  readDescriptor,
  writeDescriptor,
} from './descriptor.js';
export { getBoolean, getItem, getList, getNumber, getObject, getText } from './getters.js';
export type * from './model.js';
export { textOf, unicodeText } from './strings.js';
