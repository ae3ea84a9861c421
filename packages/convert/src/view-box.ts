import type { LimitOptions, Warning } from '@knotwork/core';
import { areaOf, boxSubpath, drawingBounds, type Drawing } from '@knotwork/geometry';

/** Icons often stray a little over their edge, which nobody sees. */
const HARMLESS_SHARE = 0.01;

export const OUTSIDE_VIEW_BOX: Warning = {
  code: 'outside-view-box',
  message: 'The drawing reaches outside its view box, and the path keeps that part too.',
};

/** Whether a drawing paints beyond its view box, where viewers do not show it. */
export function overflows(drawing: Drawing, options: LimitOptions): boolean {
  const { x, y, width, height } = drawing.viewBox;
  const box = drawingBounds(drawing, options) ?? drawing.viewBox;
  const reach = Math.max(
    x - box.x,
    y - box.y,
    box.x + box.width - x - width,
    box.y + box.height - y - height,
  );
  return width > 0 && height > 0 && reach > HARMLESS_SHARE * Math.max(width, height);
}

/** What a viewer shows of a drawing. */
export function visiblePart(drawing: Drawing, options: LimitOptions): Drawing {
  if (!overflows(drawing, options)) return drawing;
  const clip = areaOf([boxSubpath(drawing.viewBox)], 'nonzero');
  return { ...drawing, children: [{ kind: 'group', clip, children: drawing.children }] };
}
