import type { ItemInfo } from '@knotwork/convert';
import { itemLabel, kindLabel } from './labels.js';
import type { ItemRef, OpenFile } from './model.js';

/** An item of an open file, as the grid lists it. */
export interface Tile {
  key: string;
  ref: ItemRef;
  file: OpenFile;
  item: ItemInfo;
  label: string;
  /** The text that a search looks through. */
  words: string;
}

function folded(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

const made = new WeakMap<OpenFile, Tile[]>();

/** The tiles of a file: the same objects each time. */
export function tilesOf(file: OpenFile): Tile[] {
  const tiles =
    made.get(file) ??
    file.items.map((item) => {
      const label = itemLabel(file, item);
      const place = [...file.folders, file.file.name, ...(item.group ?? [])];
      const words = folded([label, item.name, kindLabel(item), ...place].join(' '));
      const ref = { fileId: file.id, index: item.index };
      return { key: `item-${file.id}-${item.index}`, ref, file, item, label, words };
    });
  made.set(file, tiles);
  return tiles;
}

/** The tiles that hold every word of the query, whatever its case and accents. */
export function searchTiles(tiles: Tile[], query: string): Tile[] {
  const wanted = folded(query).split(/\s+/);
  return tiles.filter(({ words }) => wanted.every((word) => words.includes(word)));
}

/** Whether a file is an image that a path can be put into. */
export function takesPaths({ format }: OpenFile): boolean {
  return ['jpeg', 'tiff', 'psd', 'psb', 'png'].includes(format);
}
