import { basename, extname } from 'node:path';

/** File systems allow 255 bytes; this leaves room for the stem, the index and the extension. */
const NAME_BYTES = 80;

/** A file's name without its folder and extension. */
export function stemOf(path: string): string {
  return path === '-' ? 'stdin' : basename(path, extname(path));
}

/** The extension in lower case, without its dot. */
export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/** An item's name as part of a file name: letters and digits of any script, with hyphens between. */
export function safeName(name: string): string {
  let safe = '';
  for (const character of name.normalize().replace(/[^\p{L}\p{N}\p{M}_]+/gu, '-')) {
    if (Buffer.byteLength(safe + character) > NAME_BYTES) break;
    safe += character;
  }
  return safe.replace(/^-|-$/g, '');
}
