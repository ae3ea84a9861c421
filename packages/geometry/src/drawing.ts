/** A position. The y axis points down. */
export interface Point {
  x: number;
  y: number;
}

/** An upright rectangle. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** An affine map as SVG writes it: x' = a x + c y + e, y' = b x + d y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** An anchor with the cubic handles before and after it. A side with no handle repeats the anchor. */
export interface Knot extends Point {
  inX: number;
  inY: number;
  outX: number;
  outY: number;
}

/** A run of knots. A closed one does not repeat its first knot; an open one fills as if closed. */
export interface Subpath {
  closed: boolean;
  knots: Knot[];
}

/** Which points a set of subpaths encloses. */
export type FillRule = 'nonzero' | 'evenodd';

/** How a component changes the area built so far. */
export type Operation = 'union' | 'subtract' | 'intersect' | 'exclude';

/** Subpaths that are filled together. */
export interface Component {
  operation: Operation;
  fillRule: FillRule;
  subpaths: Subpath[];
  /** Not a line in the file, but the canvas that an inverted or subtracting path is cut from. */
  implied?: boolean;
}

/** A region: start from nothing and apply each component in order. */
export type Area = Component[];

/** An sRGB colour. Every part runs from 0 to 1. */
export interface Color {
  red: number;
  green: number;
  blue: number;
  alpha: number;
}

/** The shape of a centred stroke, with SVG's meanings. */
export interface StrokeStyle {
  /** 0 is a hairline: the thinnest line that the output can show. */
  width: number;
  cap: 'butt' | 'round' | 'square';
  join: 'miter' | 'round' | 'bevel';
  miterLimit: number;
  dashes?: number[];
  dashOffset?: number;
}

/** A stroke and its colour. */
export interface Stroke extends StrokeStyle {
  color: Color;
}

/** The CSS blend modes that a source format can ask for. */
export type BlendMode =
  'multiply' | 'screen' | 'darken' | 'lighten' | 'difference' | 'exclusion' | 'plus-lighter';

/** What every node can have. The clip applies first, in the node's own space; then the transform. */
export interface NodeBase {
  clip?: Area;
  transform?: Matrix;
  opacity?: number;
  blend?: BlendMode;
}

/** The fill paints the area. The stroke follows the subpaths of the components that are not implied. */
export interface PathNode extends NodeBase {
  kind: 'path';
  area: Area;
  fill?: Color;
  stroke?: Stroke;
}

/** Nodes painted in order, back to front. */
export interface GroupNode extends NodeBase {
  kind: 'group';
  children: DrawingNode[];
}

/** A bitmap that covers (0, 0) to (width, height) in its own space. */
export interface ImageNode extends NodeBase {
  kind: 'image';
  width: number;
  height: number;
  /** 8-bit sRGB and straight alpha, top row first. */
  rgba: Uint8Array;
}

/** Characters in one style. With no `x` or `y`, a span follows the one before it. */
export interface TextSpan {
  text: string;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  /** Family names and CSS generic families, the preferred one first. */
  fontFamilies: string[];
  fontSize: number;
  fontWeight?: number;
  italic?: boolean;
  underline?: boolean;
  letterSpacing?: number;
  fill?: Color;
  stroke?: Stroke;
}

/** A line of text whose baseline starts at (x, y). */
export interface TextNode extends NodeBase, Point {
  kind: 'text';
  spans: TextSpan[];
  anchor?: 'start' | 'middle' | 'end';
  /** The width that the line is justified to. */
  length?: number;
  vertical?: boolean;
}

/** Anything that a drawing can hold. */
export type DrawingNode = PathNode | GroupNode | ImageNode | TextNode;

/** The model that every format is read into and written from. */
export interface Drawing {
  viewBox: Box;
  /** The size to show it at, in CSS pixels, where that is not the size of the view box. */
  size?: { width: number; height: number };
  children: DrawingNode[];
}

/** Opaque black, the paint of every format that stores a shape alone. */
export const BLACK: Readonly<Color> = { red: 0, green: 0, blue: 0, alpha: 1 };
