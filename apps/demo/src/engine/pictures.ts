import { writeItems, type Item } from '@knotwork/convert';
import { drawnSubpaths, type Color, type DrawingNode } from '@knotwork/geometry';
import { blobPart } from '../blob-input.js';
import type { ItemRef, Picture, Scene } from '../model.js';
import { itemOf, wordsOf } from './files.js';

function isBlack(color: Color | undefined): boolean {
  return !color || color.red + color.green + color.blue === 0;
}

function isPlain(node: DrawingNode): boolean {
  if (node.kind === 'group') return node.children.every(isPlain);
  return node.kind === 'path' && isBlack(node.fill) && isBlack(node.stroke?.color);
}

/** The item, with its drawing kept for as many uses as follow. */
function drawnOnce(item: Item): Item {
  const drawn = item.draw();
  return { ...item, draw: () => drawn };
}

async function pictureOf(item: Item, crop: boolean): Promise<Picture> {
  const { bytes, warnings } = await writeItems([item], 'svg', { crop });
  return {
    svg: new Blob([blobPart(bytes)], { type: 'image/svg+xml' }),
    plain: (await item.draw()).drawing.children.every(isPlain),
    warnings: wordsOf(warnings),
  };
}

async function areaOf(item: Item): Promise<Scene['area']> {
  if (!['saved-path', 'work-path', 'vector-mask'].includes(item.kind)) return undefined;
  const { bytes, warnings } = await writeItems([item], 'path');
  const evenOdd = warnings.some(({ code }) => code === 'needs-even-odd');
  return { data: new TextDecoder().decode(bytes), fillRule: evenOdd ? 'evenodd' : 'nonzero' };
}

export async function sceneOf(source: Item): Promise<Scene> {
  const item = drawnOnce(source);
  const { drawing } = await item.draw();
  return {
    ...(await pictureOf(item, false)),
    viewBox: drawing.viewBox,
    subpaths: drawnSubpaths(drawing),
    area: await areaOf(item),
  };
}

export function scene(ref: ItemRef): Promise<Scene> {
  return sceneOf(itemOf(ref));
}

export function thumbnail(ref: ItemRef): Promise<Picture> {
  const item = itemOf(ref);
  return pictureOf(drawnOnce(item), item.kind !== 'page');
}
