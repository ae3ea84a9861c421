import type { StrokeStyle } from '@knotwork/geometry';
import type { GxFill } from '../objects/model.js';

export const HAIRLINE: StrokeStyle = { width: 0, cap: 'butt', join: 'miter', miterLimit: 2 };

export function isFrame(fill: GxFill): boolean {
  return fill === 'open-frame' || fill === 'closed-frame';
}
