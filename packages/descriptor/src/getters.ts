import type { Descriptor, DescriptorItem, DescriptorValue, Key } from './model.js';
import { plainKey, textOf } from './strings.js';

/** The first item with this key, whether that is stored as a code or as a name. */
export function getItem(descriptor: Descriptor, key: Key): DescriptorItem | undefined {
  return descriptor.items.find((item) => plainKey(item.key) === plainKey(key));
}

/** The string under a key, if it is a `TEXT`. */
export function getText(descriptor: Descriptor, key: Key): string | undefined {
  const item = getItem(descriptor, key);
  return item?.type === 'TEXT' ? textOf(item.value) : undefined;
}

/** The number under a key, if it is a `long`, `doub` or `UntF`. */
export function getNumber(descriptor: Descriptor, key: Key): number | undefined {
  const item = getItem(descriptor, key);
  const numeric = item?.type === 'long' || item?.type === 'doub' || item?.type === 'UntF';
  return numeric ? item.value : undefined;
}

/** The flag under a key, if it is a `bool`. */
export function getBoolean(descriptor: Descriptor, key: Key): boolean | undefined {
  const item = getItem(descriptor, key);
  return item?.type === 'bool' ? Boolean(item.value) : undefined;
}

/** The descriptor under a key, if it is an `Objc` or `GlbO`. */
export function getObject(descriptor: Descriptor, key: Key): Descriptor | undefined {
  const item = getItem(descriptor, key);
  return item?.type === 'Objc' || item?.type === 'GlbO' ? item.value : undefined;
}

/** The list under a key, if it is a `VlLs`. Changing it changes the descriptor. */
export function getList(descriptor: Descriptor, key: Key): DescriptorValue[] | undefined {
  const item = getItem(descriptor, key);
  return item?.type === 'VlLs' ? item.value : undefined;
}
