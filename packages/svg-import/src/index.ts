export type { SvgWarningCode } from './notes.js';
export { svgToDrawing, svgToDrawings, type ImportedDrawing } from './svg-to-drawing.js';
