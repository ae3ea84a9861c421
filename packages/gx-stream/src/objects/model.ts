import type { Point } from '@knotwork/geometry';
import type { FILLS } from '../constants.js';
import type { GxTransferComponent } from '../records/ink-layouts.js';
import type { GxMapping } from '../records/mapping-layout.js';
import type { FieldsOf } from '../records/table.js';

/** How a shape's geometry is painted. */
export type GxFill = (typeof FILLS)[number];

/** Data that an application attached to an object. */
export interface GxTag {
  tagType: string;
  data: Uint8Array;
}

interface Tagged {
  tags: GxTag[];
}

/** A ColorSync profile, which is kept but not applied. */
export interface GxColorProfile extends Tagged {
  data: Uint8Array;
}

/** A palette. Each colour is a list of 16-bit words. */
export interface GxColorSet extends Tagged {
  space: number;
  colors: number[][];
}

/** A colour: 16-bit words in a space, or in the indexed space one index, counted from 1, and a set. */
export interface GxColor {
  space: number;
  components: number[];
  set?: GxColorSet;
  profile?: GxColorProfile;
}

/** How a colour is combined with what is under it. A matrix is 5 rows of 4, and absent if identity. */
export interface GxTransfer {
  space: number;
  set?: GxColorSet;
  profile?: GxColorProfile;
  sourceMatrix?: number[];
  deviceMatrix?: number[];
  resultMatrix?: number[];
  flags: number;
  components: GxTransferComponent[];
}

/** A colour and its transfer mode. */
export interface GxInk extends Tagged {
  attributes: number;
  color: GxColor;
  transfer: GxTransfer;
}

/** A clip, then a mapping; and the parameters of hit testing. */
export interface GxTransform extends Tagged {
  clip?: GxShape;
  mapping: GxMapping;
  partMask: number;
  tolerance: number;
}

/** The name of a font. `name` has one Mac Roman character for each stored byte. */
export type GxFont = FieldsOf<'fontName'>;

/** One pass over the glyphs of a text face, such as an outline, a shadow or an underline. */
export interface GxFaceLayer {
  fill: number;
  flags: number;
  style?: GxStyle;
  transform?: GxTransform;
  bold: Point;
}

/** The pen and the typography of a shape. */
export interface GxStyle extends Tagged {
  attributes: number;
  curveError: number;
  /** 0 is a hairline. */
  pen: number;
  join: { attributes: number; shape?: GxShape; miter: number };
  dash: { attributes: number; shape?: GxShape; advance: number; phase: number; scale: number };
  caps: { attributes: number; start?: GxShape; end?: GxShape };
  pattern: { attributes: number; shape?: GxShape; u: Point; v: Point };
  textAttributes: number;
  textSize: number;
  font?: GxFont;
  face: { advanceMapping: GxMapping; layers: GxFaceLayer[] };
  /** (platform << 16) | (script << 8) | language. */
  encoding: number;
  variations: FieldsOf<'style.variations'>['value'];
  runControls?: FieldsOf<'style.runControls'>['value'];
  priorityOverride?: FieldsOf<'style.priorityOverride'>['value'];
  glyphOverrides: FieldsOf<'style.glyphOverrides'>['value'];
  substitutions: FieldsOf<'style.substitutions'>['value'];
  features: FieldsOf<'style.features'>['value'];
  kerning: FieldsOf<'style.kerning'>['value'];
  justification: number;
}

/** Rows of pixels, which stay compressed, if `packed`, until they are drawn. */
export type GxBitImage = FieldsOf<'bitImage'>;

/** A bitmap. It has no image if its pixels are in another file. */
export interface GxBitmap extends Omit<FieldsOf<'bitmap'>, 'image' | 'set' | 'profile'> {
  type: 'bitmap';
  image?: GxBitImage;
  set?: GxColorSet;
  profile?: GxColorProfile;
}

/** A shape in a picture, with whatever replaces its own style, ink and transform there. */
export interface GxPictureItem {
  shape: GxShape;
  style?: GxStyle;
  ink?: GxInk;
  transform?: GxTransform;
}

/** A stretch of text in one style: so many characters of a glyph shape, or bytes of a layout. */
export interface GxRun {
  length: number;
  style?: GxStyle;
}

type Plain = 'empty' | 'point' | 'line' | 'curve' | 'rectangle' | 'polygon' | 'path' | 'full';

/** Text is bytes in the encoding of its style. */
type Typographic<Type extends 'text' | 'glyph' | 'layout'> = {
  type: Type;
  text: Uint8Array;
} & Omit<FieldsOf<Type>, 'text' | 'narrowed' | 'runLengths' | 'styles'>;

/** The type of a shape and what that type stores. */
export type GxGeometry =
  | { [Type in Plain]: { type: Type } & FieldsOf<Type> }[Plain]
  | GxBitmap
  | Typographic<'text'>
  | (Typographic<'glyph'> & { runs: GxRun[] })
  | (Typographic<'layout'> & { runs: GxRun[] })
  | { type: 'picture'; items: GxPictureItem[] };

/** What every shape has besides its geometry. */
export interface GxShapeProperties extends Tagged {
  fill: GxFill;
  attributes: number;
  style: GxStyle;
  ink: GxInk;
  transform: GxTransform;
}

/** A shape with every reference followed. Objects are shared, so treat them as read-only. */
export type GxShape = GxGeometry & GxShapeProperties;

/** The shapes of some types. */
export type ShapeOf<Type extends GxShape['type']> = Extract<GxShape, { type: Type }>;
