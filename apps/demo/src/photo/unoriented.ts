// Paths refer to the pixels as stored, but a browser turns an image by its EXIF orientation and has
// no dependable switch for that. So the EXIF data is left out of what the browser gets to see.

const APP1 = 0xe1;
const START_OF_SCAN = 0xda;
const EXIF_CHUNK = 0x65584966; // "eXIf"

export function jpegWithoutExif(bytes: Uint8Array): Uint8Array[] {
  const kept = [];
  let start = 0;
  let at = 2;
  while (at + 4 <= bytes.length) {
    const marker = bytes[at + 1]!;
    // Fill bytes and stray bytes may stand between segments.
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (marker === START_OF_SCAN) break;
    const end = at + 2 + (bytes[at + 2]! << 8) + bytes[at + 3]!;
    if (marker === APP1) {
      kept.push(bytes.subarray(start, at));
      start = end;
    }
    at = end;
  }
  return [...kept, bytes.subarray(start)];
}

export function pngWithoutExif(bytes: Uint8Array): Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 8; at + 12 <= bytes.length;) {
    const end = at + 12 + view.getUint32(at);
    if (view.getUint32(at + 4) === EXIF_CHUNK) return [bytes.subarray(0, at), bytes.subarray(end)];
    at = end;
  }
  return [bytes];
}
