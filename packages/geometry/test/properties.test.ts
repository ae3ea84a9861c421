import { fitCurves, flattenSubpath, outlineStroke, resolveArea } from '@knotwork/geometry';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { area, freehand, runs, shape } from './arbitraries.js';
import { areaTester, distanceTo, evenOddTester, probes, sample } from './oracle.js';

describe('on seeded random input', { timeout: 600_000 }, () => {
  it('resolveArea fills the points that the operations say', async () => {
    const property = fc.asyncProperty(area, async (components) => {
      const { subpaths } = await resolveArea(components, { evenOdd: true });
      const [expected, actual] = [areaTester(components), evenOddTester(subpaths)];
      const outlines = components
        .flatMap((part) => part.subpaths)
        .map((subpath) => sample(subpath));
      const wrong = probes(-2, 11, 400)
        .filter((point) => expected(point) !== actual(point))
        .filter((point) => outlines.every((line) => distanceTo([...line, line[0]], point) > 0.003));
      expect(wrong).toEqual([]);
    });
    await fc.assert(property, runs(200));
  });

  it('a round stroke is the points within half its width of the line', async () => {
    const widths = fc.constantFrom(0.1, 1, 2, 4, 7);
    const property = fc.asyncProperty(shape, widths, async (line, width) => {
      const outline = outlineStroke([line], { width, cap: 'round', join: 'round', miterLimit: 4 });
      const painted = evenOddTester((await resolveArea(outline, { evenOdd: true })).subpaths);
      const spine = sample(line, 256);
      const wrong = probes(-4, 12, 400).filter((point) => {
        const beyond = distanceTo(spine, point) - width / 2;
        return Math.abs(beyond) > 0.002 * (1 + width) && painted(point) !== beyond < 0;
      });
      expect(wrong).toEqual([]);
    });
    await fc.assert(property, runs(100));
  });

  it('resolveArea keeps what any stroke paints', async () => {
    const style = fc.record({
      width: fc.constantFrom(0.2, 2, 5),
      cap: fc.constantFrom('butt', 'round', 'square'),
      join: fc.constantFrom('miter', 'round', 'bevel'),
      miterLimit: fc.constantFrom(1, 4, 10),
      dashes: fc.constantFrom([], [], [2, 1], [0, 2]),
    });
    const property = fc.asyncProperty(shape, style, async (line, stroke) => {
      const outline = outlineStroke([line], stroke);
      const { subpaths } = await resolveArea(outline, { evenOdd: true });
      const [expected, actual] = [areaTester(outline), evenOddTester(subpaths)];
      const edges = outline.flatMap((part) => part.subpaths).map((subpath) => sample(subpath));
      const wrong = probes(-3, 11, 100)
        .filter((point) => expected(point) !== actual(point))
        .filter((point) => edges.every((edge) => distanceTo(edge, point) > 0.003));
      expect(wrong).toEqual([]);
    });
    await fc.assert(property, runs(60));
  });

  it('flattening and fitting each stay within the tolerance, both ways', () => {
    const property = fc.property(freehand, fc.constantFrom(0.01, 0.1), (subpath, tolerance) => {
      const polyline = flattenSubpath(subpath, 0.01);
      const { closed, points } = polyline;
      const chords = closed ? [...points, points[0]] : points;
      const farthest = (from, to) => Math.max(...from.map((point) => distanceTo(to, point)));
      expect(farthest(sample(subpath), chords)).toBeLessThanOrEqual(0.01 + 1e-9);
      const fitted = sample(fitCurves(polyline, tolerance), 64);
      expect(farthest(chords, fitted)).toBeLessThan(tolerance * 1.2);
      expect(farthest(fitted, chords)).toBeLessThan(tolerance * 1.2);
    });
    fc.assert(property, runs(100));
  });
});
