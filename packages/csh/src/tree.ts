import type { LibraryNode, ListedShape, ShapeGroup, ShapeLibrary } from './model.js';

export function isGroup(node: LibraryNode): node is ShapeGroup {
  return 'children' in node;
}

/** Every shape in file order, with its groups. */
export function listShapes(library: ShapeLibrary): ListedShape[] {
  const listed: ListedShape[] = [];
  const visit = (nodes: readonly LibraryNode[], groups: readonly ShapeGroup[]): void => {
    for (const node of nodes) {
      if (isGroup(node)) visit(node.children, [...groups, node]);
      else listed.push({ shape: node, groups });
    }
  };
  visit(library.children, []);
  return listed;
}

/** The name that Photoshop shows: of a key such as `$$$/Presets/Bone=Bone`, the part after `=`. */
export function displayName(name: string): string {
  return name.startsWith('$$$/') ? name.slice(name.indexOf('=') + 1) : name;
}
