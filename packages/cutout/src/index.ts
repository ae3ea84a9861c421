export { cutout } from './cutout.js';
export { encodeCutout } from './encode.js';
export type * from './model.js';
export { renderSvg } from './render-svg.js';
