import type { FillRule, Operation } from '@knotwork/geometry';

/**
 * The handle before a knot, its anchor and the handle after it, in fractions of the image: (0, 0) is
 * the top left corner and (1, 1) the bottom right.
 */
export type KnotPoints = [
  inX: number,
  inY: number,
  x: number,
  y: number,
  outX: number,
  outY: number,
];

/** A knot. Its points are an array because V8 boxes each fractional field of an object. */
export interface PathKnot {
  /** Whether moving one handle in Photoshop turns the other. */
  linked: boolean;
  points: KnotPoints;
  /** Its selector says open in a closed subpath, or the reverse. The subpath decides. */
  mismatched?: boolean;
}

/** A length record and the knots after it. A stored value with no known meaning stays a number. */
export interface PathSubpath {
  closed: boolean;
  /** `continue` adds the subpath to the component before it. */
  operation: Operation | 'continue' | number;
  /** `unset`, found on continuations and in old files, fills even-odd. */
  fillRule: FillRule | 'unset' | number;
  knots: PathKnot[];
  /** The component's place in the list of live shapes, where that is not 0. */
  componentIndex?: number;
  /** Bytes 8 to 11 and 16 to 25 of the length record, where they are not all zero. */
  reserved?: Uint8Array;
  /** The count in the length record, where it is wrong. */
  statedKnots?: number;
}

/** The bounds and resolution of the image that a path was copied from. */
export interface PathClipboard {
  top: number;
  left: number;
  bottom: number;
  right: number;
  resolution: number;
}

/** A record that is unknown, repeated, out of its usual place, or has data in its unused bytes. */
export interface OtherRecord {
  /** Its place among all the records, from 0. */
  index: number;
  selector: number;
  /** The 24 bytes after the selector. */
  data: Uint8Array;
}

/** Path records, with nothing lost. An ordinary path has only `initialFill` and `subpaths`. */
export interface PathData {
  /** 1 makes a path with no subpaths cover everything. Old files have no such record. */
  initialFill?: number;
  subpaths: PathSubpath[];
  clipboard?: PathClipboard;
  /** The data does not start with the usual blank fill rule record. */
  noFillRuleRecord?: boolean;
  otherRecords?: OtherRecord[];
  /** What follows the last whole record. */
  padding?: Uint8Array;
}

/** How the records are stored. */
export interface RecordOptions {
  /** As in the layers of a little-endian TIFF file. */
  littleEndian?: boolean;
}

/** The size of the image or shape box that a path's unit square stands for. */
export interface PathSize {
  width: number;
  height: number;
}
