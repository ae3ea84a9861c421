import { embedPath, openFile, TARGETS, writeItems } from '@knotwork/convert';
import type { EmbedOptions, Entry, Target, Written } from '@knotwork/convert';
import { zipSync } from 'fflate';
import { blobPart, inputOf } from '../blob-input.js';
import { claimName, itemStem, safeName, stemOf } from '../file-names.js';
import type { ItemRef, Output, Scene } from '../model.js';
import { explain } from '../problem.js';
import { fileOf, itemOf, wordsOf } from './files.js';
import { sceneOf } from './pictures.js';

type Part = [name: string, bytes: Uint8Array];

function partsOf(name: string, { bytes, resourceFork }: Written): Part[] {
  const data: Part = [name, bytes];
  return resourceFork ? [data, [`${name}.rsrc`, resourceFork]] : [data];
}

function zipOf(stem: string, parts: Part[]): File {
  const zip = zipSync(Object.fromEntries(parts));
  return new File([blobPart(zip)], `${stem}.zip`, { type: 'application/zip' });
}

/** One file, or a zip of it and the resource fork that belongs beside it. */
function outputOf(stem: string, target: Target, written: Written): Output {
  const name = `${stem}.${TARGETS[target].extension}`;
  const parts = partsOf(name, written);
  const file = parts.length > 1 ? zipOf(stem, parts) : new File([blobPart(written.bytes)], name);
  return { file, warnings: wordsOf(written.warnings) };
}

/** In a collection, a whole drawing or an unnamed path is known by its file, and a folder is a group. */
function entryOf(ref: ItemRef): Entry {
  const { file, folders, items } = fileOf(ref.fileId);
  const item = itemOf(ref);
  const wholeFile = items.length === 1 && item.kind === 'drawing';
  const byFile = wholeFile || (item.name === '' && item.kind !== 'shape');
  return {
    item,
    name: byFile ? stemOf(file.name).normalize() : item.name,
    group: [...folders.map((folder) => folder.normalize()), ...(item.group ?? [])],
  };
}

function stemFor(ref: ItemRef): string {
  return itemStem(fileOf(ref.fileId).file.name, itemOf(ref));
}

function stemForAll(refs: ItemRef[]): string {
  const { fileId } = refs[0]!;
  const oneFile = refs.every((ref) => ref.fileId === fileId);
  return (oneFile && safeName(stemOf(fileOf(fileId).file.name))) || 'shapes';
}

function write(ref: ItemRef, target: Target): Promise<Written> {
  return writeItems([TARGETS[target].many ? entryOf(ref) : itemOf(ref)], target);
}

export async function writeOne(ref: ItemRef, target: Target): Promise<Output> {
  return outputOf(stemFor(ref), target, await write(ref, target));
}

/** All the items in one file of a format that holds many. */
export async function writeTogether(refs: ItemRef[], target: Target): Promise<Output> {
  return outputOf(stemForAll(refs), target, await writeItems(refs.map(entryOf), target));
}

/** A zip with a file for each item. An item that fails is named in a warning. */
export async function writeZip(refs: ItemRef[], target: Target): Promise<Output> {
  const parts: Part[] = [];
  const warnings: string[] = [];
  const taken = new Set<string>();
  for (const ref of refs) {
    const name = claimName(taken, stemFor(ref), TARGETS[target].extension);
    try {
      const written = await write(ref, target);
      parts.push(...partsOf(name, written));
      for (const words of wordsOf(written.warnings)) warnings.push(`${name}: ${words}`);
    } catch (error) {
      warnings.push(`${name} was left out. ${explain(error)}`);
    }
  }
  if (parts.length === 0) throw new Error(`nothing could be written. ${warnings[0]}`);
  return { file: zipOf(stemForAll(refs), parts), warnings };
}

/** A photo with an item as its path, and that path as it reads back from the new file. */
export async function embed(
  photoId: number,
  ref: ItemRef,
  options: Pick<EmbedOptions, 'clipping' | 'fit'> & { name: string },
): Promise<Output & { scene: Scene }> {
  const photo = fileOf(photoId);
  const { pieces, warnings } = await embedPath(photo.input, itemOf(ref), options);
  const parts = pieces.map((piece) =>
    piece instanceof Uint8Array
      ? blobPart(piece)
      : photo.file.slice(piece.offset, piece.offset + piece.length),
  );
  const stem = stemOf(photo.file.name);
  const file = new File(parts, `${stem}-with-path${photo.file.name.slice(stem.length)}`);
  const { items } = await openFile(await inputOf(file));
  const paths = items.filter(({ kind }) => kind === 'saved-path');
  const path = paths.find(({ name }) => name.normalize() === options.name.normalize());
  return { file, warnings: wordsOf(warnings), scene: await sceneOf(path ?? paths.at(-1)!) };
}
