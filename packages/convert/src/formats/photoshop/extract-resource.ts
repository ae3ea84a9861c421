import { KnotworkError } from '@knotwork/core';
import {
  resourceTitle,
  salvageResources,
  thumbnailFile,
  type ImageResource,
} from '@knotwork/psd-resources';
import type { Detected } from '../../adapter.js';
import type { ReadOptions, Written } from '../../model.js';
import { ownMetadata, type Metadata } from './own-metadata.js';

const IDS = { icc: 1039, xmp: 1060, exif: 1058, iptc: 1028 };

type Which = number | 'thumbnail' | Metadata;

function find(resources: ImageResource[], which: Which): Written | undefined {
  if (which === 'thumbnail') return thumbnailFile(resources);
  const byNumber = typeof which === 'number';
  const matches = resources.filter(({ id }) => id === (byNumber ? which : IDS[which]));
  const found =
    matches.find(({ signature }) => signature === '8BIM') ?? (byNumber ? matches[0] : undefined);
  if (!found) return undefined;
  const message = `${matches.length} resources have the ID ${found.id}; only one was saved`;
  return {
    bytes: found.data,
    warnings: matches.length > 1 ? [{ code: 'repeated-resource', message }] : [],
  };
}

function listResources(resources: ImageResource[]): string {
  const labels = resources.map(
    ({ id, signature }) => `${id} (${resourceTitle(id, signature) ?? 'unknown'})`,
  );
  return labels.length > 0
    ? `It has ${[...new Set(labels)].join(', ')}.`
    : 'It has no image resources.';
}

/** The data of one resource. A thumbnail, asked for by name, is a file that a viewer can open. */
export function extractResource(image: Detected, which: Which, options: ReadOptions): Written {
  const { resources, damage } = salvageResources(image.source, options);
  const found = find(resources, which);
  if (found) {
    const warnings = damage ? [{ code: 'damaged-resources', message: damage.error.message }] : [];
    return { bytes: found.bytes.slice(), warnings: [...found.warnings, ...warnings] };
  }
  const isMetadata = typeof which === 'string' && which !== 'thumbnail';
  const own = isMetadata ? ownMetadata(image, which) : undefined;
  if (own) return { bytes: own.slice(), warnings: [] };
  if (damage) throw damage.error;
  const elsewhere =
    isMetadata && (image.format === 'png' || (image.format === 'tiff' && which === 'exif'))
      ? ' A file of this format usually keeps that outside its resources, where ExifTool can read it.'
      : '';
  const wanted = typeof which === 'number' ? `resource ${which}` : `${which} resource`;
  throw new KnotworkError('no-match', `the file has no ${wanted}`, {
    hint: listResources(resources) + elsewhere,
  });
}
