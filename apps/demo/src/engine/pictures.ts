import { writeItems, type Item } from '@knotwork/convert';
import { drawingBounds, drawnSubpaths, type Color, type DrawingNode } from '@knotwork/geometry';
import { blobPart } from '../blob-input.js';
import type { Fill, ItemRef, Picture, Scene, Silhouette } from '../model.js';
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

async function fillOf(item: Item): Promise<Fill & { exact: boolean }> {
  const { bytes, warnings } = await writeItems([item], 'path');
  const evenOdd = warnings.some(({ code }) => code === 'needs-even-odd');
  return {
    data: new TextDecoder().decode(bytes),
    fillRule: evenOdd ? 'evenodd' : 'nonzero',
    exact: warnings.length === (evenOdd ? 1 : 0),
  };
}

export async function sceneOf(source: Item): Promise<Scene> {
  const item = drawnOnce(source);
  const { drawing } = await item.draw();
  return {
    ...(await pictureOf(item, false)),
    viewBox: drawing.viewBox,
    subpaths: drawnSubpaths(drawing),
    area: ['saved-path', 'work-path', 'vector-mask'].includes(item.kind)
      ? await fillOf(item)
      : undefined,
  };
}

export function scene(ref: ItemRef): Promise<Scene> {
  return sceneOf(itemOf(ref));
}

async function silhouetteOf(item: Item): Promise<Silhouette | undefined> {
  const { drawing } = await item.draw();
  const [node, ...others] = drawing.children;
  const oneFill = node?.kind === 'path' && others.length === 0 && !node.stroke && isPlain(node);
  const bounds = oneFill && drawingBounds(drawing);
  if (!bounds) return undefined;
  const { exact, ...fill } = await fillOf(item);
  return exact ? { ...fill, bounds } : undefined;
}

export async function thumbnail(ref: ItemRef): Promise<Picture | Silhouette> {
  const item = drawnOnce(itemOf(ref));
  if (item.kind === 'page') return pictureOf(item, false);
  return (await silhouetteOf(item)) ?? pictureOf(item, true);
}
