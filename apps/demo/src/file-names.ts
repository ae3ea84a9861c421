/** In characters of up to four bytes, this keeps two names within the 255 bytes of a file name. */
const LONGEST = 28;
const LONGEST_ASCII = 100;

/** A file's name without its extension. */
export function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, '');
}

/** Text as part of a file name: letters and digits of any script, with hyphens between. */
export function safeName(text: string): string {
  const characters = [...text.normalize().replace(/[^\p{L}\p{N}\p{M}_]+/gu, '-')];
  const longest = characters.every((character) => character < '\x7f') ? LONGEST_ASCII : LONGEST;
  return characters.slice(0, longest).join('').replace(/^-|-$/g, '');
}

/** What an item is saved as, without the extension: `<file>-<index>-<name>`. */
export function itemStem(fileName: string, item: { index: number; name: string }): string {
  return [safeName(stemOf(fileName)), item.index, safeName(item.name)].filter(Boolean).join('-');
}

/** A name that `taken` lacks, even where case is ignored. It is added to `taken`. */
export function claimName(taken: Set<string>, stem: string, extension: string): string {
  let name = `${stem}.${extension}`;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}-${copy}.${extension}`;
  taken.add(name.toLowerCase());
  return name;
}
