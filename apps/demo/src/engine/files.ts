import { hasImageResources, openFile } from '@knotwork/convert';
import type { Input, Item, ItemInfo, ReadOptions, Warning } from '@knotwork/convert';
import { inputOf } from '../blob-input.js';
import type { Incoming, ItemRef, OpenFile } from '../model.js';
import { sentence } from '../problem.js';

interface Held extends Incoming {
  input: Input;
  options: ReadOptions;
  items: Item[];
}

const held = new Map<number, Held>();

/** Warnings as sentences, each once. */
export function wordsOf(warnings: Warning[]): string[] {
  return [...new Set(warnings.map(({ message }) => sentence(message)))];
}

function infoOf(item: Item): ItemInfo {
  const info: ItemInfo & Partial<Item> = { ...item };
  delete info.draw;
  return info;
}

export async function open(id: number, incoming: Incoming): Promise<OpenFile> {
  const input = await inputOf(incoming.file);
  const fork = incoming.fork && new Uint8Array(await incoming.fork.arrayBuffer());
  const options = { resourceFork: () => fork };
  const { items, warnings, ...facts } = await openFile(input, options);
  held.set(id, { ...incoming, input, options, items });
  return {
    ...incoming,
    ...facts,
    id,
    isImage: hasImageResources(facts.format),
    items: items.map(infoOf),
    warnings: wordsOf(warnings),
  };
}

export function close(id: number): Promise<boolean> {
  return Promise.resolve(held.delete(id));
}

export function fileOf(id: number): Held {
  const file = held.get(id);
  if (!file) throw new Error('the file is no longer open; add it again');
  return file;
}

export function itemOf({ fileId, index }: ItemRef): Item {
  return fileOf(fileId).items[index - 1]!;
}
