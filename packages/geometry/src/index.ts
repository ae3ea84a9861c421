export { BLACK } from './drawing.js';
export type * from './drawing.js';
export { fitMatrix, IDENTITY, invertMatrix, multiplyMatrices, transformPoint } from './matrix.js';
export type { Fit } from './matrix.js';
export { PathBuilder } from './path-builder.js';
export { areaOf, boxSubpath, cornerKnot, invertArea, polygonSubpath } from './shapes.js';
export { transformArea, transformSubpaths } from './transform.js';
