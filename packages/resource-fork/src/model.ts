/** How a fork is stored on a file system that has no forks. */
export type ForkWrapper = 'raw' | 'apple-double' | 'apple-single' | 'macbinary';

/** One resource. */
export interface ForkResource {
  /** A four-character code, one character for each byte. */
  type: string;
  id: number;
  /** As stored, in the script of the Mac that wrote it. */
  name?: Uint8Array;
  data: Uint8Array;
  /** The Resource Manager's flags, where any is set. */
  attributes?: number;
  /** A memory address that the Resource Manager left in the map. */
  handle?: number;
}

/** What a wrapper says about its file. */
export interface FinderInfo {
  /** The Finder's four-character codes. */
  fileType?: string;
  creator?: string;
  fileName?: Uint8Array;
}

/** A resource fork, with what its wrapper holds besides. */
export interface ResourceFork extends FinderInfo {
  /** By default `raw`. */
  wrapper?: ForkWrapper;
  resources: ForkResource[];
  /** In AppleSingle and MacBinary. */
  dataFork?: Uint8Array;
  /** What lies between the header and the resource data, where that is not 240 zero bytes. */
  systemData?: Uint8Array;
  /** The map's handle, file number and attributes (8 bytes), where they are not all zero. */
  mapState?: Uint8Array;
}

/** A run of bytes in a file. */
export interface ForkRange {
  offset: number;
  length: number;
}

/** Where the forks lie in a wrapped file. */
export interface ForkLayout extends FinderInfo {
  wrapper: ForkWrapper;
  resourceFork?: ForkRange;
  dataFork?: ForkRange;
}
