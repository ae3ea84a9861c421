import type { Descriptor } from '@knotwork/descriptor';
import type { PathData } from '@knotwork/path-records';

/** The box, in whole pixels, that a shape's unit square stands for. */
export interface ShapeBounds {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** One custom shape. The optional fields are absent from an ordinary one. */
export interface CustomShape {
  /** As stored. `displayName` gives what Photoshop shows. */
  name: string;
  /** A UUID. */
  id: string;
  bounds: ShapeBounds;
  /** It has `padding` only where that is not the zeros that fill the shape to 4 bytes. */
  path: PathData;
  /** The shape's 4 bytes in the `plid` block of Photoshop 2022 and later. */
  plid?: number;
  /** The number after the name, where it is not 1. */
  version?: number;
  /** The name has no closing null. */
  unterminated?: boolean;
  /** The 2 bytes that align the name, where they are not zero. */
  namePadding?: number;
  /** The shape's entry in the hierarchy, where that is not blank. */
  marker?: Descriptor;
}

/** A folder in the Shapes panel. */
export interface ShapeGroup {
  /** As stored. `displayName` gives what Photoshop shows. */
  name: string;
  /** A UUID. */
  id: string;
  children: LibraryNode[];
  /** The group's entry in the hierarchy, with name and ID blank, where it holds more than those. */
  marker?: Descriptor;
  /** The entry that closes the group, where that is not blank. */
  endMarker?: Descriptor;
}

/** A shape, or a group, which has `children`. */
export type LibraryNode = CustomShape | ShapeGroup;

/** What the `phry` block holds besides the groups. */
export interface HierarchyBlock {
  /** Unknown blocks that come before it. */
  before?: Uint8Array;
  /** Its descriptor with the list emptied, where it holds more than the list. */
  marker?: Descriptor;
  /** What follows the descriptor inside the block. */
  padding?: Uint8Array;
}

/** A `.csh` or `CustomShapes.psp` file, with nothing lost. */
export interface ShapeLibrary {
  children: LibraryNode[];
  /** Present if the file has a `phry` block. A library with groups gets one in any case. */
  hierarchy?: HierarchyBlock;
  /** Whatever follows the parts that are understood. */
  trailer?: Uint8Array;
}

/** A shape, and the groups that hold it, the outermost first. */
export interface ListedShape {
  shape: CustomShape;
  groups: readonly ShapeGroup[];
}
