import { extentOf, extentsMeet } from '../bounds.js';
import type { Area } from '../drawing.js';
import { resolveWithin } from '../resolve-area.js';
import { areaOf } from '../shapes.js';
import type { Budget } from './budget.js';
import { coverOf } from './cover.js';

/** A clip without the components that are too far from an area to change what shows of it. */
function nearPart(clip: Area, area: Area): Area {
  if (clip.length < 2) return clip;
  const extent = extentOf(area.flatMap(({ subpaths }) => subpaths));
  return clip.filter(
    ({ operation, subpaths }) =>
      operation === 'intersect' || extentsMeet(extentOf(subpaths), extent),
  );
}

/**
 * What a clip shows of components that unite, again as components that unite. Those that lie well
 * inside it pass uncut: Illustrator puts most groups in a clip that hides nothing.
 */
export async function clipUnions(area: Area, clip: Area, budget: Budget): Promise<Area> {
  const window = await resolveWithin(budget, nearPart(clip, area));
  budget.admit(window.subpaths.reduce((sum, { knots }) => sum + knots.length, 0));
  const covers = coverOf(window.subpaths, window.fillRule, budget);
  const inside: Area = [];
  const rest: Area = [];
  for (const component of area)
    (covers(extentOf(component.subpaths)) ? inside : rest).push(component);
  if (rest.length === 0) return inside;
  const cut = await resolveWithin(budget, [...rest, { ...window, operation: 'intersect' }]);
  return [...areaOf(cut.subpaths, cut.fillRule), ...inside];
}
