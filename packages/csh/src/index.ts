export { decodeCsh, type DecodedLibrary } from './decode.js';
export { shapeSize, shapeToDrawing, subpathsToShape } from './drawing.js';
export { encodeCsh } from './encode.js';
export { libraryFromJson } from './json.js';
export { createLibrary, type LibraryEntry } from './library.js';
export type * from './model.js';
export { displayName, listShapes } from './tree.js';
export { validateCsh } from './validate.js';
