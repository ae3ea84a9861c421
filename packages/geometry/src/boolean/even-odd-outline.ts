import type { LimitOptions } from '@knotwork/core';
import type { Area, Subpath } from '../drawing.js';
import { Budget } from './budget.js';
import type { Clipper } from './clip-polygons.js';
import { clustersOf } from './contacts.js';
import { cutCluster } from './cut-cluster.js';
import type { Job, Outline } from './job.js';
import { Membership } from './membership.js';
import { reachOf, ringsOf, toleranceFor } from './rings.js';
import { Surroundings } from './winding.js';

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
 * The border of an area, which fills it under the even-odd rule. Each cluster of touching rings
 * gives its own part of the border, and only those that need cutting load the polygon clipper.
 */
export async function evenOddOutline(area: Area, options: LimitOptions): Promise<Subpath[]> {
  const rings = ringsOf(area);
  const reach = reachOf(area, rings);
  if (reach === 0) return [];
  const budget = new Budget(
    rings.reduce((sum, { curves }) => sum + curves.length, 0),
    options,
  );
  const membership = new Membership(area);
  const surroundings = new Surroundings(rings, budget);
  const outlines: Outline[][] = [];
  let clipper: Clipper | undefined;
  for (const cluster of clustersOf(rings, toleranceFor(rings, reach), budget)) {
    const background = surroundings.windingsAround(cluster.rings);
    const job = { ...cluster, background, membership, budget };
    if (!isUniform(job)) {
      clipper ??= await import('clipper2-ts');
      outlines.push(cutCluster(job, toleranceFor(job.rings, reach), clipper));
    } else if (bordersArea(job)) {
      outlines.push(cluster.rings.map(({ subpath, index }) => ({ subpath, order: index })));
    }
  }
  return outlines
    .flat()
    .sort((a, b) => a.order - b.order)
    .map(({ subpath }) => subpath);
}
