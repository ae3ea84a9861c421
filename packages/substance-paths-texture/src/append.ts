import { decodePaths } from './decode.js';
import { encodePaths } from './encode.js';
import { allocatePaths, checkPaths, type Paths } from './paths.js';
import { capacityOf, unitsOf, type SizeOptions } from './size.js';
import { isPowerOfTwo, type Texture } from './texture.js';

function concatPaths(first: Paths, second: Paths): Paths {
  const pathCount = first.kinds.length;
  const vertexCount = first.corners.length;
  const all = allocatePaths(pathCount + second.kinds.length, vertexCount + second.corners.length);
  const place = (part: Paths, path: number, vertex: number): void => {
    const offsets = part.offsets.map((offset) => offset + vertex);
    const siblings = part.siblings.map((end) => end + path * 2);
    all.kinds.set(part.kinds, path);
    all.offsets.set(offsets, path);
    all.siblings.set(siblings, path * 2);
    all.positions.set(part.positions, vertex * 2);
    all.corners.set(part.corners, vertex);
  };
  place(first, 0, 0);
  place(second, pathCount, vertexCount);
  return all;
}

/**
 * A new texture with more paths after those of `texture`, which keep their numbers and siblings.
 * Their vertices move, to make room for the new headers. The size stays if everything fits.
 */
export function appendPaths(texture: Texture, added: Paths, options: SizeOptions = {}): Texture {
  checkPaths(added);
  const all = concatPaths(decodePaths(texture).paths, added);
  const { width, height } = texture;
  const keeps = unitsOf(all) <= capacityOf(texture) && isPowerOfTwo(width) && isPowerOfTwo(height);
  const textureSize = options.textureSize ?? (keeps ? { width, height } : undefined);
  return encodePaths(all, { ...options, textureSize });
}
