import type { ItemInfo, ItemKind, SourceFormat, Target } from '@knotwork/convert';
import { stemOf } from './file-names.js';
import type { OpenFile } from './model.js';

export const FORMAT_LABELS: Record<SourceFormat, string> = {
  psd: 'Photoshop document',
  psb: 'Large Photoshop document',
  jpeg: 'JPEG',
  tiff: 'TIFF',
  eps: 'EPS',
  png: 'PNG',
  '8bim': 'Photoshop resources',
  'resource-fork': 'Mac resource fork',
  csh: 'Custom shapes',
  svg: 'SVG',
  gx: 'QuickDraw GX',
  pdd: 'GX print file',
  pict: 'PICT with GX',
  'substance-exr': 'Substance paths, EXR',
  'substance-tiff': 'Substance paths, TIFF',
};

export const TARGET_LABELS: Record<Target, string> = {
  svg: 'SVG',
  path: 'SVG path data',
  css: 'CSS clip-path',
  sheet: 'SVG contact sheet',
  sprite: 'SVG sprite',
  csh: 'Custom shapes (.csh)',
  '8bim': 'Photoshop paths (.8bim)',
  gx: 'QuickDraw GX (.gx)',
  pdd: 'GX print file (.pdd)',
  exr: 'Substance paths (.exr)',
  tiff: 'Substance paths (.tif)',
};

const KIND_LABELS: Record<ItemKind, string> = {
  'saved-path': 'Saved path',
  'work-path': 'Work path',
  'vector-mask': 'Vector mask',
  shape: 'Shape',
  page: 'Page',
  drawing: 'Drawing',
};

export function kindLabel(item: ItemInfo): string {
  return item.clipping ? 'Clipping path' : KIND_LABELS[item.kind];
}

export function itemLabel(file: OpenFile, item: ItemInfo): string {
  if (item.kind === 'drawing' && file.items.length === 1) return stemOf(file.file.name);
  return item.name || `${KIND_LABELS[item.kind]} ${item.index}`;
}

/** Such as "1 knot" or "2,000 shapes". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
