import type { Paths } from '@knotwork/substance-paths-texture';
import type { Item } from '../../model.js';

/** The paths behind a texture's item. A texture target copies them, with their flags and siblings. */
export const storedTextures = new WeakMap<Item, Paths>();
