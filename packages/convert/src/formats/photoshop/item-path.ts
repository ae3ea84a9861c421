import { KnotworkError, type LimitOptions, type Warning } from '@knotwork/core';
import { drawnSubpaths, fitMatrix, multiplyMatrices, paintedArea } from '@knotwork/geometry';
import { resolveArea, transformSubpaths } from '@knotwork/geometry';
import type { Drawing, Fit, Matrix, Subpath } from '@knotwork/geometry';
import { subpathsToPath, transformPath } from '@knotwork/path-records';
import type { PathData, PathSize } from '@knotwork/path-records';
import type { Item } from '../../model.js';
import { storedPaths, type StoredPath } from '../../stored.js';
import { OUTSIDE_VIEW_BOX, overflows } from '../../view-box.js';
import { ImagePath } from './open.js';

/** The image that a path is made for. */
export interface Canvas extends PathSize {
  sizeAssumed: boolean;
}

export interface PlaceOptions extends LimitOptions {
  fit?: Fit;
  keepSubpaths?: boolean;
  /** Whether the path will clip. */
  clipping?: boolean;
}

const OPERATIONS_RESOLVED: Warning = {
  code: 'operations-resolved',
  message:
    'The path was merged into one outline, because other programs ignore the operations in a clipping path. Keep the subpaths to copy it as it is.',
};
const NO_AREA: Warning = {
  code: 'no-area',
  message: 'The drawing paints no area, so its lines were kept as they are.',
};

/** The outline of a stored path, if filling its subpaths even-odd would give another area. */
async function evenOddOutline(
  drawing: Drawing,
  options: LimitOptions,
): Promise<Subpath[] | undefined> {
  const area = drawing.children.flatMap((node) => (node.kind === 'path' ? node.area : []));
  const stored = new Set(area.flatMap(({ implied, subpaths }) => (implied ? [] : subpaths)));
  const { subpaths } = await resolveArea(area, { limits: options.limits, evenOdd: true });
  const kept = new Set(subpaths);
  // Fewer than two knots enclose nothing, so it is all the same whether they are kept.
  const same =
    subpaths.every((subpath) => stored.has(subpath)) &&
    [...stored].every((subpath) => kept.has(subpath) || subpath.knots.length < 2);
  return same ? undefined : subpaths;
}

function copyStored(stored: StoredPath, canvas: Canvas, placement: Matrix): PathData {
  const matrix = multiplyMatrices(
    [1 / canvas.width, 0, 0, 1 / canvas.height, 0, 0],
    multiplyMatrices(placement, [stored.width, 0, 0, stored.height, 0, 0]),
  );
  const moves = matrix.some((value, i) => Math.abs(value - (i % 3 === 0 ? 1 : 0)) > 1e-12);
  return moves ? transformPath(stored.path, matrix) : stored.path;
}

/** What a drawing from another format comes to: the area that it paints, or its lines. */
async function outlineOf(
  drawing: Drawing,
  options: PlaceOptions,
): Promise<{ subpaths: Subpath[]; warnings: Warning[] }> {
  const area = options.keepSubpaths ? undefined : await paintedArea(drawing, options);
  if (area?.subpaths.length) return area;
  const lines = drawnSubpaths(drawing).filter(({ knots }) => knots.length > 0);
  // Closed lines that paint nothing would become an area that was never there.
  if (lines.length > 0 && (!area || lines.every(({ closed }) => !closed))) {
    return { subpaths: lines, warnings: area ? [...area.warnings, NO_AREA] : [] };
  }
  throw new KnotworkError('no-match', 'the drawing paints nothing that a path can hold', {
    hint: 'Text and images cannot become paths; convert text to outlines first.',
  });
}

/** An item as path records on an image. */
export async function itemToPath(
  item: Item,
  canvas: Canvas,
  options: PlaceOptions,
): Promise<{ path: PathData; warnings: Warning[] }> {
  // A stored path is drawn too, so that a damaged one is an error and is not passed on.
  const { drawing, warnings } = await item.draw();
  const stored = storedPaths.get(item);
  // Where either size is not known, the path keeps its place relative to the image.
  const relative = stored instanceof ImagePath && (stored.sizeAssumed || canvas.sizeAssumed);
  const fit = options.fit ?? (relative ? 'stretch' : 'contain');
  const { width, height } = canvas;
  const placement = fitMatrix(drawing.viewBox, { x: 0, y: 0, width, height }, fit);
  const place = (subpaths: Subpath[]): PathData =>
    subpathsToPath(transformSubpaths(subpaths, placement), canvas);
  if (!stored) {
    const outline = await outlineOf(drawing, options);
    const outside = overflows(drawing, options) ? [OUTSIDE_VIEW_BOX] : [];
    return {
      path: place(outline.subpaths),
      warnings: [...warnings, ...outline.warnings, ...outside],
    };
  }
  const path = copyStored(stored, canvas, placement);
  // A path that starts by subtracting starts from the whole of its canvas, which a copy cannot keep.
  const first = stored.path.subpaths[0]?.operation;
  const losesCanvas = path !== stored.path && first === 'subtract';
  if (options.keepSubpaths || !(options.clipping || losesCanvas)) return { path, warnings };
  const outline = await evenOddOutline(drawing, options);
  if (!outline) return { path, warnings };
  const notes = options.clipping ? [OPERATIONS_RESOLVED] : [];
  return { path: place(outline), warnings: [...warnings, ...notes] };
}
