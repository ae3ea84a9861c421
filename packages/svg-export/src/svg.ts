import type { Drawing } from '@knotwork/geometry';
import { element, lines, SVG_NAMESPACE, titleElement } from './markup.js';
import { definitions, drawingMarkup } from './nodes.js';
import { formatBox, formatExact } from './numbers.js';
import { checkOptions, type SvgOptions, type SvgResult } from './options.js';
import { prepare } from './prepare.js';
import { newDocument, sizeOf } from './scope.js';

/** How far two aspect ratios can differ by rounding alone. */
const SAME_RATIO = 1e-6;

/**
 * Writes a drawing as an SVG document. Each area becomes one `<path>` with its operations applied
 * and its curves kept. A drawing that is one path with no area is stroked, so that it is not blank.
 */
export async function drawingToSvg(source: Drawing, options: SvgOptions = {}): Promise<SvgResult> {
  checkOptions(options);
  const { drawing, warnings } = await prepare(source, options);
  const document = newDocument(options);
  const body = await drawingMarkup(drawing, document);
  const { viewBox } = drawing;
  const { width, height } = sizeOf(drawing);
  const stretch = (width * viewBox.height) / (height * viewBox.width);
  const attributes = {
    xmlns: SVG_NAMESPACE,
    width: formatExact(width),
    height: formatExact(height),
    viewBox: formatBox(viewBox),
    preserveAspectRatio: Math.abs(stretch - 1) > SAME_RATIO ? 'none' : undefined,
  };
  const content = lines([titleElement(options.title), definitions(document), ...body]);
  return { svg: `${element('svg', attributes, content)}\n`, warnings };
}
