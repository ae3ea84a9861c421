import type { Area, Subpath } from '../drawing.js';
import type { Budget } from './budget.js';
import type { Clipper } from './clip-polygons.js';
import { clustersOf } from './contacts.js';
import { cutCluster } from './cut-cluster.js';
import type { Job, Outline } from './job.js';
import { pileTest, withHalvesUnited, withoutCovered } from './many-unions.js';
import { Membership } from './membership.js';
import { reachOf, ringsOf, toleranceFor, type Ring } from './rings.js';
import { Surroundings } from './winding.js';

/** However large a pile is, a small part of it is cut at most this much more coarsely than alone. */
const MAX_COARSENING = 16;

/** Whether crossing any outline of the cluster has the same effect, so that none needs cutting. */
function isUniform({ rings, touching, membership }: Job): boolean {
  const { component } = rings[0]!;
  const evenOdd = membership.area[component]!.fillRule === 'evenodd';
  return !touching || (evenOdd && rings.every((ring) => ring.component === component));
}

/** Whether the area is on just one side of the outlines of a uniform cluster. */
function bordersArea({ rings, background, membership }: Job): boolean {
  const { component, signedArea } = rings[0]!;
  membership.reset(background);
  const outside = membership.inside;
  membership.wind(component, signedArea < 0 ? -1 : 1);
  return membership.inside !== outside;
}

/**
 * Each cluster of touching rings gives its own part of the border, and only those that need cutting
 * load the polygon clipper. A part of a pile is given the tolerance of the whole pile.
 */
async function borderOf(
  area: Area,
  reach: number,
  budget: Budget,
  pileTolerance = 0,
  rings = ringsOf(area),
): Promise<Subpath[]> {
  if (rings.length === 0) return [];
  const surroundings = new Surroundings(rings, budget);
  const isPile = pileTest(area, pileTolerance > 0, surroundings);
  const toleranceOf = (some: readonly Ring[]): number => {
    const own = toleranceFor(some, reach);
    return Math.max(own, Math.min(pileTolerance, MAX_COARSENING * own));
  };
  const tolerance = toleranceOf(rings);
  const clusters = clustersOf(rings, tolerance, budget, isPile);
  if (!clusters) {
    const unite = (part: Area): Promise<Subpath[]> =>
      borderOf(part, reach, budget, pileTolerance || tolerance);
    return unite(await withHalvesUnited(area, rings, unite));
  }
  const membership = new Membership(area);
  const outlines: Outline[][] = [];
  let clipper: Clipper | undefined;
  for (const cluster of clusters) {
    const background = surroundings.windingsAround(cluster.rings);
    const job = { ...cluster, background, membership, budget };
    if (!isUniform(job)) {
      clipper ??= await import('clipper2-ts');
      outlines.push(cutCluster(job, toleranceOf(job.rings), clipper));
    } else if (bordersArea(job)) {
      outlines.push(cluster.rings.map(({ subpath, index }) => ({ subpath, order: index })));
    }
  }
  return outlines
    .flat()
    .sort((a, b) => a.order - b.order)
    .map(({ subpath }) => subpath);
}

/** The border of an area, which fills it under the even-odd rule. */
export async function evenOddOutline(area: Area, budget: Budget): Promise<Subpath[]> {
  const rings = ringsOf(area);
  const reach = reachOf(area, rings);
  if (reach === 0) return [];
  budget.admit(rings.reduce((sum, { curves }) => sum + curves.length, 0));
  const unite = (part: Area): Promise<Subpath[]> => borderOf(part, reach, budget);
  const needed = await withoutCovered(area, rings, unite, budget);
  return needed.length < area.length ? unite(needed) : borderOf(area, reach, budget, 0, rings);
}
