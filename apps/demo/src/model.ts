import type { ItemInfo, SourceFormat } from '@knotwork/convert';
import type { Box, Subpath } from '@knotwork/geometry';

/** A file that was dropped, picked or made here. */
export interface Incoming {
  file: File;
  /** The dropped folders that hold it, the outermost first. */
  folders: string[];
  /** Its Mac resource fork, if that came with it. */
  fork?: File;
}

/** A file that the engine holds open. */
export interface OpenFile extends Incoming {
  id: number;
  format: SourceFormat;
  /** Whether its items are the paths of an image. */
  isImage: boolean;
  width: number | null;
  height: number | null;
  items: ItemInfo[];
  warnings: string[];
}

/** An item, as the engine finds it. */
export interface ItemRef {
  fileId: number;
  index: number;
}

/** An item as an SVG image. */
export interface Picture {
  svg: Blob;
  /** Whether it is all black, and so can take the colour of the theme. */
  plain: boolean;
  warnings: string[];
}

/** A filled area as SVG path data. */
export interface Fill {
  data: string;
  fillRule: CanvasFillRule;
}

/** An item that is one black fill, which costs a page far less to show than an image does. */
export interface Silhouette extends Fill {
  bounds: Box;
}

/** All that the viewer shows of an item. */
export interface Scene extends Picture {
  viewBox: Box;
  /** The lines as stored. */
  subpaths: Subpath[];
  /** For a path in an image: the area that it keeps. */
  area?: Fill;
}

/** A file to save, and what it approximates or leaves out. */
export interface Output {
  file: File;
  warnings: string[];
}

/** One line of a file's structure. */
export interface Outline {
  label: string;
  value?: string;
  offset?: number;
  /** The first of the stored bytes. */
  hex?: string;
  children: Outline[];
}
