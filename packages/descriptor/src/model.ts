import type { LimitOptions } from '@knotwork/core';

/**
 * A four-character code such as `"Nm  "`, or a longer name. A name of four characters that is
 * stored with its length, as names are, has a `$` in front: `"$warp"`. So has a longer name that
 * itself starts with `$`.
 */
export type Key = string;

/** A Unicode string. It is stored with a zero at its end, unless it says otherwise. */
export type UnicodeText = string | { unterminated: string };

/** A class, and the name that Photoshop shows for it where that is not empty. */
export interface ClassId {
  name?: UnicodeText;
  class: Key;
}

/** An object of some class. Items keep their stored order, and a key may repeat. */
export interface Descriptor extends ClassId {
  items: DescriptorItem[];
}

/** A value under a key. */
export type DescriptorItem = { key: Key } & DescriptorValue;

/** One step in a reference to a part of the document. */
export type ReferenceStep =
  | ({ form: 'Clss' } & ClassId)
  | ({ form: 'prop'; property: Key } & ClassId)
  | ({ form: 'Enmr'; enum: Key; value: Key } & ClassId)
  | ({ form: 'rele'; value: number } & ClassId)
  | ({ form: 'Idnt' | 'indx'; value: number } & Partial<ClassId>)
  | ({ form: 'name'; value: UnicodeText } & ClassId);

/** The fields that a value has beside its `type`, by that type. */
export interface ValueFields {
  Objc: { value: Descriptor };
  GlbO: { value: Descriptor };
  /** `count` objects stored by column: each item holds one key's values for all of them. */
  ObAr: { count: number; value: Descriptor };
  VlLs: { value: DescriptorValue[] };
  'obj ': { value: ReferenceStep[] };
  doub: { value: number };
  UntF: { unit: string; value: number };
  UnFl: { unit: string; value: number[] };
  TEXT: { value: UnicodeText };
  enum: { enum: Key; value: Key };
  long: { value: number };
  comp: { value: bigint };
  /** A stored byte other than 0 or 1 stays a number. */
  bool: { value: boolean | number };
  type: { value: ClassId };
  GlbC: { value: ClassId };
  alis: { value: Uint8Array };
  tdta: { value: Uint8Array };
  /** A file path; bytes if it is not in the usual Unicode form. */
  'Pth ': { value: { path: UnicodeText } | Uint8Array };
}

/** The four-character code of a value type. */
export type ValueType = keyof ValueFields;

/** A value of any type. */
export type DescriptorValue = { [T in ValueType]: { type: T } & ValueFields[T] }[ValueType];

/** How a descriptor is stored. */
export interface DescriptorOptions extends LimitOptions {
  /** Whether the 32-bit version, 16, comes first, as it does in resources and tagged blocks. */
  versioned?: boolean;
  /** As in the layers of a little-endian TIFF file. A reader or writer has its own byte order. */
  littleEndian?: boolean;
}
