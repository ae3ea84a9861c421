import { KnotworkError, type LimitOptions } from '@knotwork/core';
import { SPACE } from '../constants.js';
import { decodeRecords, type StreamOptions } from '../records/decode-records.js';
import { isShapeType, type GxRecord } from '../records/table.js';
import { WarningLog, type GxWarning } from '../warnings.js';
import { checkBitImage } from './bit-image.js';
import {
  createShape,
  DEFAULT_INK,
  DEFAULT_STYLE,
  DEFAULT_TRANSFORM,
  defaultFill,
} from './defaults.js';
import { checkExpansion } from './expansion.js';
import { linkGeometry, type ShapeRecord } from './link-geometry.js';
import { linkProperty, type DataRecord } from './link-properties.js';
import type { GxShape, GxTag } from './model.js';
import { Tables, without } from './tables.js';

/** Builds the objects of one stream, from its header to its trailer. */
class Resolver {
  readonly #tables = new Tables();
  readonly #lastOfType = new Map<string, GxShape>();
  readonly #defaults = { style: DEFAULT_STYLE, ink: DEFAULT_INK, transform: DEFAULT_TRANSFORM };
  #current: { tags: GxTag[] } = { tags: [] };
  /** Set while the current object is an earlier one, which new data must leave as it was. */
  #borrowed: 'style' | 'ink' | 'transform' | undefined;

  constructor(
    private readonly log: WarningLog,
    private readonly options: LimitOptions,
  ) {}

  /** The shapes that nothing refers to. */
  get topLevel(): GxShape[] {
    const { objects, referenced } = this.#tables.shapes;
    return objects.filter((shape) => !referenced.has(shape));
  }

  apply(record: GxRecord, offset: number): void {
    const [tables, defaults] = [this.#tables, this.#defaults];
    switch (record.type) {
      case 'header':
        if (record.version >= 2) {
          this.log.add(
            'gx-newer-version',
            `version ${record.version} is read as version 1`,
            offset,
          );
        }
        return;
      case 'trailer':
      case 'unknown':
        return;
      case 'style':
        // Real files restate features and variations in each style, so those are not inherited.
        defaults.style = { ...defaults.style, tags: [], features: [], variations: [] };
        return this.#begin(tables.styles.add(defaults.style));
      case 'ink':
        defaults.ink = { ...defaults.ink, tags: [] };
        return this.#begin(tables.inks.add(defaults.ink));
      case 'transform':
        defaults.transform = { ...defaults.transform, tags: [] };
        return this.#begin(tables.transforms.add(defaults.transform));
      case 'default.style':
        return this.#begin((defaults.style = tables.styles.get(record.value)), 'style');
      case 'default.ink':
        return this.#begin((defaults.ink = tables.inks.get(record.value)), 'ink');
      case 'default.transform':
        return this.#begin((defaults.transform = tables.transforms.get(record.value)), 'transform');
      case 'colorProfile':
        return this.#begin(tables.profiles.add({ data: record.data, tags: [] }));
      case 'colorSet': {
        const previous = tables.sets.objects.at(-1);
        const space = record.space ?? previous?.space ?? SPACE.rgb;
        const colors = record.colors ?? previous?.colors ?? [];
        return this.#begin(tables.sets.add({ space, colors, tags: [] }));
      }
      case 'tag':
        return void tables.tags.add(without(record, 'type', 'form'));
      case 'bitImage':
        return checkBitImage(tables.images.add(without(record, 'type', 'form')), this.options);
      case 'fontName':
        return void tables.fonts.add(without(record, 'type', 'form'));
      default:
        if (isShapeType(record.type)) this.#addShape(record as ShapeRecord);
        else this.#setData(record as DataRecord);
    }
  }

  #begin(object: { tags: GxTag[] }, borrowed?: 'style' | 'ink' | 'transform'): void {
    this.#current = object;
    this.#borrowed = borrowed;
  }

  /** In real files the fill and attributes carry over from the last shape of the same type. */
  #addShape(record: ShapeRecord): void {
    const geometry = linkGeometry(record, this.#tables, this.options);
    const { fill = defaultFill(record.type), attributes = 0 } =
      this.#lastOfType.get(record.type) ?? {};
    const shape = createShape(geometry, { ...this.#defaults, fill, attributes });
    this.#lastOfType.set(shape.type, shape);
    this.#begin(this.#tables.shapes.add(shape));
  }

  #setData(record: DataRecord): void {
    if (this.#borrowed) {
      const copy = { ...this.#current, tags: [] };
      Object.assign(this.#defaults, { [this.#borrowed]: copy });
      this.#begin(copy);
    }
    const property = record.type.slice(record.type.indexOf('.') + 1);
    const value = linkProperty(record, this.#current, this.#tables);
    if (property !== 'tags') Object.assign(this.#current, { [property]: value });
    else for (const tag of value as number[]) this.#current.tags.push(this.#tables.tags.get(tag));
  }
}

/**
 * Decodes a stream into its top-level shapes: those that no picture, clip or style refers to.
 * References, bit images and the expansion of pictures are all checked.
 */
export function decodeGx(
  bytes: Uint8Array,
  options: StreamOptions & LimitOptions = {},
): { shapes: GxShape[]; warnings: GxWarning[] } {
  const { records, offsets, warnings } = decodeRecords(bytes, options);
  const log = new WarningLog();
  const streams: GxShape[][] = [];
  let resolver = new Resolver(log, options);
  records.forEach((record, index) => {
    const offset = offsets[index]!;
    try {
      resolver.apply(record, offset);
    } catch (error) {
      if (!(error instanceof KnotworkError)) throw error;
      const details = { offset, reading: `the ${record.type} record`, hint: error.hint };
      throw new KnotworkError(error.code, error.message, details);
    }
    if (record.type !== 'trailer') return;
    streams.push(resolver.topLevel);
    resolver = new Resolver(log, options);
  });
  const shapes = streams.flat();
  checkExpansion(shapes, options);
  return { shapes, warnings: [...warnings, ...log.list] };
}
