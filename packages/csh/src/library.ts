import { checkLimit, type LimitOptions } from '@knotwork/core';
import { shapeId, textId, uniqueIds } from './ids.js';
import type { CustomShape, LibraryNode, ShapeGroup, ShapeLibrary } from './model.js';
import { displayName } from './tree.js';

/** A shape and the groups to put it in, the outermost first: names, or groups of another library. */
export interface LibraryEntry {
  shape: CustomShape;
  groups?: readonly (string | ShapeGroup)[];
}

/** A group under construction, with its subgroups by display name. */
interface Folder {
  children: LibraryNode[];
  subfolders: Map<string, Folder>;
}

/** A copy without the quirks of its old file, which could misalign the shapes after it. */
function tidyShape(shape: CustomShape, id: string): CustomShape {
  const { name, bounds, path, plid, version, marker } = shape;
  return { name, id, bounds, path: { ...path, padding: undefined }, plid, version, marker };
}

/**
 * Makes a library. To merge libraries or extract from one, pass what `listShapes` gives. Groups of
 * one name in one place become one group, and an ID that repeats is replaced.
 */
export function createLibrary(
  entries: readonly LibraryEntry[],
  options?: LimitOptions,
): ShapeLibrary {
  const unique = uniqueIds();
  const root: Folder = { children: [], subfolders: new Map() };
  const enter = (parent: Folder, group: string | ShapeGroup, first: CustomShape): Folder => {
    const key = displayName(typeof group === 'string' ? group : group.name).normalize();
    let folder = parent.subfolders.get(key);
    if (!folder) {
      const head =
        typeof group === 'string' ? { name: group, id: textId(`${group} ${first.id}`) } : group;
      folder = { children: [], subfolders: new Map() };
      parent.subfolders.set(key, folder);
      parent.children.push({ ...head, id: unique(head.id), children: folder.children });
    }
    return folder;
  };
  for (const { shape, groups = [] } of entries) {
    checkLimit('maxDepth', groups.length, 'the nesting of groups', options);
    const folder = groups.reduce((parent: Folder, group) => enter(parent, group, shape), root);
    folder.children.push(tidyShape(shape, unique(shape.id || shapeId(shape))));
  }
  // Photoshop writes `plid` only after `phry`.
  const hasPlid = entries.some(({ shape }) => shape.plid !== undefined);
  return { children: root.children, hierarchy: hasPlid ? {} : undefined };
}
