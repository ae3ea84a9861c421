import { KnotworkError, type Piece, type Warning } from '@knotwork/core';
import type { Fit } from '@knotwork/geometry';
import { listPaths, readOrientation, readResources } from '@knotwork/psd-resources';
import { setClippingPath, setPath, writeResources } from '@knotwork/psd-resources';
import type { Detected } from '../../adapter.js';
import type { Item, ReadOptions } from '../../model.js';
import { forkWarnings } from './fork-paths.js';
import { itemToPath } from './item-path.js';

/** How to put a path into an image. */
export interface EmbedOptions extends ReadOptions {
  /** By default the item's own name, or else the first free "Path N". A path of this name is replaced. */
  name?: string;
  /** Designate it as the clipping path. A path that is replaced keeps its designation anyway. */
  clipping?: boolean;
  /** Of the clipping path, from 0 to 100 device pixels. */
  flatness?: number;
  /** How the item's view box is placed on the image. By default `contain`. */
  fit?: Fit;
  /** Keep the drawn lines as they are, open ones too, instead of the area that they paint. */
  keepSubpaths?: boolean;
}

/** A changed image, as pieces for `joinPieces` or `streamPieces`. */
export interface Edited {
  pieces: Piece[];
  warnings: Warning[];
}

function orientationWarnings({ source }: Detected, options: ReadOptions): Warning[] {
  const orientation = readOrientation(source, options);
  if (orientation === 1) return [];
  const message = `The image has EXIF orientation ${orientation}, so viewers turn or mirror it. The path was placed on the pixels as they are stored.`;
  return [{ code: 'exif-orientation', message }];
}

function freeName(taken: ReadonlySet<string>): string {
  let number = 1;
  while (taken.has(`Path ${number}`)) number++;
  return `Path ${number}`;
}

export async function embed(image: Detected, item: Item, options: EmbedOptions): Promise<Edited> {
  // Only the file itself is written, so a resource fork beside it plays no part.
  const file = readResources(image.source, { ...options, resourceFork: undefined });
  const paths = listPaths(file.resources, options).items;
  const names = new Set(paths.map((path) => path.name.normalize()));
  const name = options.name ?? (item.name || freeName(names));
  const designated = paths.find((path) => path.clipping);
  const clipping = options.clipping || designated?.name.normalize() === name.normalize();
  if (options.flatness !== undefined && !clipping) {
    throw new KnotworkError('invalid-argument', 'only the clipping path has a flatness', {
      hint: 'Designate the path as the clipping path too.',
    });
  }
  const { path, warnings } = await itemToPath(item, file, { ...options, clipping });
  const notes = forkWarnings(image, file.resources, options);
  if (options.name === undefined && names.has(name.normalize())) {
    const message = `The image had a path named ${JSON.stringify(name)}, which was replaced.`;
    notes.push({ code: 'path-replaced', message });
  }
  let resources = setPath(file.resources, name, path, options);
  if (options.clipping || options.flatness !== undefined) {
    resources = setClippingPath(resources, name, options);
  }
  return {
    pieces: writeResources(image.source, resources, options),
    warnings: [...file.warnings, ...warnings, ...notes, ...orientationWarnings(image, options)],
  };
}
