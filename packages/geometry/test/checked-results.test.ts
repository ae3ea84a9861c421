import { beforeEach, describe, expect, it, vi } from 'vitest';
import { resolveArea } from '@knotwork/geometry';
import { circle, rectangle } from './oracle.js';

const clipper = vi.hoisted(() => ({ runs: 0, faultyRuns: 0, throws: false }));

// A clipper that loses its smallest polygon, or throws, for its first few runs.
vi.mock('clipper2-ts', async (importOriginal) => {
  const real = await importOriginal<typeof import('clipper2-ts')>();
  class Clipper64 extends real.Clipper64 {
    execute(type, rule, result) {
      const faulty = ++clipper.runs <= clipper.faultyRuns;
      if (faulty && clipper.throws) throw new TypeError('broken');
      const succeeded = super.execute(type, rule, result);
      result.sort((a, b) => Math.abs(real.area(b)) - Math.abs(real.area(a)));
      if (faulty) result.pop();
      return succeeded;
    }
  }
  return { ...real, Clipper64 };
});

/** Four bars that leave a hole of a thousandth of their size, with no knot of their own on it. */
const pinhole = [
  rectangle(0, 0, 100, 50),
  rectangle(0, 50.1, 100, 50),
  rectangle(0, 0, 50, 100),
  rectangle(50.1, 0, 50, 100),
];
const resolve = (subpaths) =>
  resolveArea([{ operation: 'union', fillRule: 'nonzero', subpaths }], { evenOdd: true });

describe('the polygon clipper', () => {
  beforeEach(() => void Object.assign(clipper, { runs: 0, faultyRuns: 0, throws: false }));

  it('is not run for outlines that do not touch', async () => {
    await resolve([circle(0, 0, 5), circle(0, 0, 4.99), circle(8, 8, 5)]);
    expect(clipper.runs).toBe(0);
  });

  it.each([false, true])('is run again after a fault (throws: %s)', async (throws) => {
    Object.assign(clipper, { faultyRuns: 1, throws });
    expect((await resolve(pinhole)).subpaths).toHaveLength(2);
    expect(clipper.runs).toBe(2);
  });

  it.each([false, true])('never gets a wrong shape out (throws: %s)', async (throws) => {
    Object.assign(clipper, { faultyRuns: Infinity, throws });
    await expect(resolve(pinhole)).rejects.toMatchObject({ code: 'geometry-failed' });
  });
});
