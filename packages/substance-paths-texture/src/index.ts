export { decodeExr } from './files/exr-read.js';
export { encodeExr } from './files/exr-write.js';
export { readTexture } from './files/read-texture.js';
export { decodeTiff } from './files/tiff-read.js';
export { looksLikePathsTiff } from './files/tiff-sniff.js';
export { encodeTiff } from './files/tiff-write.js';
export type { Texture, TextureSize } from './texture.js';
