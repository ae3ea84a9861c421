/** Literal bytes: hex pairs, and text between single quotes, as in `hex("'8BIM' 07d0 0000")`. */
export function hex(...parts: string[]): Uint8Array {
  const digits = parts
    .join(' ')
    .replace(/'([^']*)'/g, (_, text: string) => Buffer.from(text, 'latin1').toString('hex'))
    .replace(/\s+/g, '');
  if (!/^([0-9a-f]{2})*$/i.test(digits)) throw new Error(`Not hex: ${digits}`);
  return new Uint8Array(Buffer.from(digits, 'hex'));
}
