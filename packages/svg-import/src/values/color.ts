import type { Color } from '@knotwork/geometry';
import { colord, extend } from 'colord';
import names from 'colord/plugins/names';

/** A CSS colour; `undefined` if it is not one that converts to sRGB simply. */
export function parseColor(text: string): Color | undefined {
  // The library adds a plug-in once, however often it is asked to.
  extend([names]);
  // Print programs follow the sRGB colour with the one that they would rather use.
  const color = colord(text.split(/\s(?:icc-color|device-cmyk)\(/)[0]!.trim());
  if (!color.isValid()) return undefined;
  const { r, g, b, a } = color.rgba;
  return { red: r / 255, green: g / 255, blue: b / 255, alpha: a };
}

/** The reference in `url(…)`, and what follows it. */
export function parseUrl(text: string): [reference: string, rest: string] | undefined {
  const match = /^url\(\s*(?:"([^"]*)"\s*|'([^']*)'\s*|([^\s)][^)]*))\)/i.exec(text);
  if (!match) return undefined;
  return [(match[1] ?? match[2] ?? match[3]!).trim(), text.slice(match[0].length).trim()];
}
