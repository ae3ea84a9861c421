import { execFileSync } from 'node:child_process';

/** Runs a peer program and returns its standard output. Throws if it fails. */
export function runPeer(program: string, args: string[], input?: Uint8Array | string): Buffer {
  return execFileSync(program, args, { input, maxBuffer: 1 << 30, stdio: 'pipe' });
}

/** Draws SVG with librsvg, stretched to the size, as 8-bit RGBA. Needs `rsvg-convert` and `convert`. */
export function renderSvg(svg: string | Uint8Array, width: number, height: number): Uint8Array {
  const png = runPeer('rsvg-convert', ['-w', String(width), '-h', String(height)], svg);
  return new Uint8Array(runPeer('convert', ['png:-', '-depth', '8', 'rgba:-'], png));
}

/** The mean alpha of RGBA pixels, from 0 to 1. */
export function coverage(rgba: Uint8Array): number {
  let total = 0;
  for (let i = 3; i < rgba.length; i += 4) total += rgba[i]!;
  return total / 255 / (rgba.length / 4);
}

/** The share of pixels whose alpha differs by more than half between two pictures of one size. */
export function alphaMismatch(a: Uint8Array, b: Uint8Array): number {
  if (a.length !== b.length) throw new Error('The pictures differ in size');
  let wrong = 0;
  for (let i = 3; i < a.length; i += 4) if (Math.abs(a[i]! - b[i]!) > 127) wrong++;
  return wrong / (a.length / 4);
}
