import type { Color, Stroke } from '@knotwork/geometry';
import { formatColor } from './css-color.js';
import { escapeXml, type Attributes } from './markup.js';
import { formatExact } from './numbers.js';
import type { Scope } from './scope.js';

const BLACK = '#000000';
const DEFAULT_MITER_LIMIT = 4;

/** A hairline is one pixel wide, but no more than this share of a small picture such as an icon. */
const WIDEST_HAIRLINE = 1 / 100;

export function formatOpacity(opacity = 1): number | undefined {
  return opacity < 1 ? Number(Math.max(0, opacity).toFixed(4)) : undefined;
}

function colorValue(color: Color, { document: { options } }: Scope): string {
  return options.fill === undefined ? formatColor(color) : escapeXml(options.fill.trim());
}

export function fillAttributes(color: Color | undefined, scope: Scope): Attributes {
  if (!color) return { fill: 'none' };
  const fill = colorValue(color, scope);
  const isInherited = scope.document.colorable && fill === BLACK;
  return { fill: isInherited ? undefined : fill, 'fill-opacity': formatOpacity(color.alpha) };
}

/** A real width, as librsvg and most editors ignore `vector-effect`. */
function hairlineWidth({ matrix: [a, b, c, d], pixel, extent }: Scope): number {
  const scale = Math.sqrt(Math.abs(a * d - b * c)) || 1;
  return Math.min(pixel, extent * WIDEST_HAIRLINE) / scale;
}

export function strokeAttributes(stroke: Stroke | undefined, scope: Scope): Attributes {
  if (!stroke) return {};
  const { color, width, cap, join, miterLimit, dashes, dashOffset } = stroke;
  const value = colorValue(color, scope);
  const hasLimit = join === 'miter' && miterLimit !== DEFAULT_MITER_LIMIT;
  return {
    stroke: scope.document.colorable && value === BLACK ? 'currentColor' : value,
    'stroke-opacity': formatOpacity(color.alpha),
    'stroke-width': formatExact(width > 0 ? width : hairlineWidth(scope)),
    'stroke-linecap': cap === 'butt' ? undefined : cap,
    'stroke-linejoin': join === 'miter' ? undefined : join,
    'stroke-miterlimit': hasLimit ? formatExact(Math.min(1e6, Math.max(1, miterLimit))) : undefined,
    'stroke-dasharray': dashes?.length ? dashes.map(formatExact).join(' ') : undefined,
    'stroke-dashoffset': dashes?.length && dashOffset ? formatExact(dashOffset) : undefined,
  };
}
