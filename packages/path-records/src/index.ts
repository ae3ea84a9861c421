export { countPath, decodePath, readPath } from './decode.js';
export { encodePath } from './encode.js';
export { subpathsToPath, transformPath } from './from-subpaths.js';
export { pathFromJson } from './json.js';
export type * from './model.js';
export { pathToDrawing } from './to-drawing.js';
export { validatePath } from './validate.js';
