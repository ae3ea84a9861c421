import { checkLimit, codec, ifPresent, type JsonCursor, type LimitOptions } from '@knotwork/core';
import { descriptorCodec, type Descriptor } from '@knotwork/descriptor';
import { pathFromJson } from '@knotwork/path-records';
import { shapeId, textId, uniqueIds } from './ids.js';
import type {
  CustomShape,
  HierarchyBlock,
  LibraryNode,
  ShapeGroup,
  ShapeLibrary,
} from './model.js';
import { MAX_ID_LENGTH } from './shape-record.js';

const SHAPE_FIELDS = [
  'name',
  'id',
  'bounds',
  'path',
  'plid',
  'version',
  'unterminated',
  'namePadding',
  'marker',
];

interface Context {
  options: LimitOptions | undefined;
  unique: (id: string) => string;
}

function markerFromJson(json: JsonCursor, { options }: Context): Descriptor | undefined {
  return ifPresent(json, (value) => descriptorCodec({ limits: options?.limits }).fromJson(value));
}

function shapeIdFromJson(json: JsonCursor): string {
  const id = json.string();
  if (id.length <= MAX_ID_LENGTH && !/[\u0100-\uffff]/.test(id)) return id;
  throw json.error(`expected at most ${MAX_ID_LENGTH} Latin-1 characters`);
}

function shapeFromJson(json: JsonCursor, context: Context): CustomShape {
  json.only(SHAPE_FIELDS);
  const { i32, u16, u32, struct } = codec;
  const shape = {
    name: json.field('name').string(),
    bounds: struct({ top: i32, left: i32, bottom: i32, right: i32 }).fromJson(json.field('bounds')),
    path: pathFromJson(json.field('path')),
    plid: ifPresent(json.field('plid'), (value) => u32.fromJson(value)),
    version: ifPresent(json.field('version'), (value) => u32.fromJson(value)),
    unterminated: ifPresent(json.field('unterminated'), (value) => value.boolean()),
    namePadding: ifPresent(json.field('namePadding'), (value) => u16.fromJson(value)),
    marker: markerFromJson(json.field('marker'), context),
  };
  const id = ifPresent(json.field('id'), shapeIdFromJson) ?? context.unique(shapeId(shape));
  return { ...shape, id };
}

function groupFromJson(json: JsonCursor, depth: number, context: Context): ShapeGroup {
  json.only(['name', 'id', 'children', 'marker', 'endMarker']);
  checkLimit('maxDepth', depth, 'the nesting of groups', context.options);
  const name = json.field('name').string();
  return {
    name,
    id: ifPresent(json.field('id'), (value) => value.string()) ?? context.unique(textId(name)),
    children: childrenFromJson(json, depth, context),
    marker: markerFromJson(json.field('marker'), context),
    endMarker: markerFromJson(json.field('endMarker'), context),
  };
}

function childrenFromJson(parent: JsonCursor, depth: number, context: Context): LibraryNode[] {
  const children = parent.field('children').items();
  return children.map((json) =>
    json.field('children').present
      ? groupFromJson(json, depth + 1, context)
      : shapeFromJson(json, context),
  );
}

function hierarchyFromJson(json: JsonCursor, context: Context): HierarchyBlock {
  json.only(['before', 'marker', 'padding']);
  return {
    before: ifPresent(json.field('before'), (value) => value.bytes()),
    marker: markerFromJson(json.field('marker'), context),
    padding: ifPresent(json.field('padding'), (value) => value.bytes()),
  };
}

/** The IDs that the document states, which no new one may repeat. */
function statedIds(root: JsonCursor): string[] {
  const ids: string[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    const { value: id } = node.field('id');
    if (typeof id === 'string') ids.push(id);
    for (const child of ifPresent(node.field('children'), (list) => list.items()) ?? []) {
      waiting.push(child);
    }
  }
  return ids;
}

/** Checks and reads a library as `toJson` writes it. A shape or group with no `id` is given one. */
export function libraryFromJson(json: JsonCursor, options?: LimitOptions): ShapeLibrary {
  // `warnings` is what `decodeCsh` adds, and is no part of the file.
  json.only(['children', 'hierarchy', 'trailer', 'warnings']);
  const context = { options, unique: uniqueIds(statedIds(json)) };
  return {
    children: childrenFromJson(json, 0, context),
    hierarchy: ifPresent(json.field('hierarchy'), (value) => hierarchyFromJson(value, context)),
    trailer: ifPresent(json.field('trailer'), (value) => value.bytes()),
  };
}
