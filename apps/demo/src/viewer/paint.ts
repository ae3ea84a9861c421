import type { Box, Subpath } from '@knotwork/geometry';
import type { Scene } from '../model.js';
import type { Placement, Size } from './camera.js';
import { HALO, LINE, linesOf, paintKnots } from './knots.js';

/** A scene in the forms that a canvas draws. */
export interface Artwork {
  viewBox: Box;
  plain: boolean;
  image?: HTMLImageElement;
  subpaths: Subpath[];
  lines: Path2D;
  area?: { path: Path2D; fillRule: CanvasFillRule };
}

export type Mode = 'photo' | 'cutout' | 'shape';

export interface Look {
  mode: Mode;
  knots: boolean;
  photo?: ImageBitmap;
}

/** Beyond this many screen pixels for each stored one, pixels are shown as squares. */
const CRISP_SCALE = 4;

export async function artworkOf(scene: Scene): Promise<Artwork> {
  const { viewBox, plain, subpaths, area } = scene;
  // As an image, an SVG can neither run a script nor load anything.
  const image = Object.assign(new Image(), { src: URL.createObjectURL(scene.svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return {
    viewBox,
    plain,
    image,
    subpaths,
    lines: linesOf(subpaths),
    area: area && { path: new Path2D(area.data), fillRule: area.fillRule },
  };
}

/** For an image with no paths. */
export function blankArtwork({ width, height }: Size): Artwork {
  return { viewBox: { x: 0, y: 0, width, height }, plain: true, subpaths: [], lines: new Path2D() };
}

/** Paints the whole canvas. Returns false if knots were asked for and there are too many in view. */
export function paint(
  canvas: HTMLCanvasElement,
  art: Artwork,
  { mode, knots, photo }: Look,
  placement: Placement,
  size: Size,
): boolean {
  // Setting the size also clears the canvas and its state.
  canvas.width = Math.round(size.width * devicePixelRatio);
  canvas.height = Math.round(size.height * devicePixelRatio);
  const context = canvas.getContext('2d')!;
  context.scale(devicePixelRatio, devicePixelRatio);
  const { scale } = placement;
  const { x, y, width, height } = art.viewBox;
  const frame = [
    x * scale + placement.x,
    y * scale + placement.y,
    width * scale,
    height * scale,
  ] as const;
  const placed = (source: Path2D): Path2D => {
    const path = new Path2D();
    path.addPath(source, { a: scale, d: scale, e: placement.x, f: placement.y });
    return path;
  };
  const style = getComputedStyle(canvas);

  context.save();
  if (photo && mode !== 'shape') {
    const area = art.area && placed(art.area.path);
    if (area && mode === 'cutout') context.clip(area, art.area?.fillRule);
    context.imageSmoothingEnabled = frame[2] / photo.width < CRISP_SCALE;
    context.imageSmoothingQuality = 'high';
    context.drawImage(photo, ...frame);
  } else if (art.image) {
    context.fillStyle = '#fff';
    if (!art.plain) context.fillRect(...frame);
    context.drawImage(art.image, ...frame);
    if (art.plain) {
      Object.assign(context, { globalCompositeOperation: 'source-in', fillStyle: style.color });
      context.fillRect(0, 0, size.width, size.height);
    }
  }
  context.restore();
  context.strokeStyle = style.borderColor;
  context.strokeRect(...frame);

  if (knots || mode === 'photo') {
    const lines = placed(art.lines);
    Object.assign(context, { lineJoin: 'round', strokeStyle: HALO, lineWidth: 3 });
    if (mode === 'photo') context.stroke(lines);
    Object.assign(context, { strokeStyle: LINE, lineWidth: 1.5 });
    context.stroke(lines);
  }
  return !knots || paintKnots(context, art.subpaths, placement, size);
}

/** The photo at its full size as a PNG, transparent outside the area. */
export function cutOut(photo: ImageBitmap, { area }: Artwork): Promise<Blob> {
  const canvas = new OffscreenCanvas(photo.width, photo.height);
  const context = canvas.getContext('2d')!;
  if (area) context.clip(area.path, area.fillRule);
  context.drawImage(photo, 0, 0);
  return canvas.convertToBlob({ type: 'image/png' });
}
