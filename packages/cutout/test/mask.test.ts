import { cutout } from '@knotwork/cutout';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, clipped, largestDifference, pixelsOf } from './fixtures.js';

const maskOf = async (subpaths, options = {}, width = 16, height = 16) =>
  pixelsOf(await cutout(await clipped(subpaths, width, height), { mask: true, ...options }));
const areaOf = ({ data }) => data.reduce((sum, value) => sum + value, 0) / 255;

test('a pixel gets the share of it that is covered', async () => {
  const { at, channels } = await maskOf([box(1.25, 1.75, 4, 4)]);
  expect(channels).toBe(1);
  expect([at(0, 2), at(1, 2), at(2, 1), at(1, 1), at(3, 3), at(4, 3)].flat()).toEqual([
    0, 191, 64, 48, 255, 0,
  ]);
});

test.each([
  ['union', 112],
  ['subtract', 48],
  ['intersect', 16],
  ['exclude', 96],
  ['continue', 96],
])('%s is honoured', async (operation, area) => {
  expect(areaOf(await maskOf([box(0, 0, 8, 8), box(4, 4, 12, 12, { operation })]))).toBe(area);
});

test('a first subtraction starts from the whole image, and invert keeps the rest', async () => {
  const path = [box(0, 0, 4, 4, { operation: 'subtract' })];
  expect(areaOf(await maskOf(path))).toBe(240);
  expect(areaOf(await maskOf(path, { invert: true }))).toBe(16);
});

test('shapes that abut leave no seam, and edges that coincide count once', async () => {
  expect((await maskOf([box(0, 0, 4.5, 8), box(4.5, 0, 8, 8)])).at(4, 4)).toEqual([255]);
  expect((await maskOf([box(0, 0, 4.25, 8), box(0, 0, 4.25, 8)])).at(4, 4)).toEqual([64]);
});

test('a curve encloses its true area, and an open one is closed by a line', async () => {
  // An arch with upright handles of length h over a chord w has the area 0.6 w h.
  const points = [
    [-40, 90, 10, 60, 10, 10],
    [50, 10, 50, 60, 90, 90],
  ];
  expect(areaOf(await maskOf([{ points, open: true }], {}, 64, 64))).toBeCloseTo(0.6 * 40 * 50, 0);
});

test('any polygons, crossing and off the image, agree with point sampling', async () => {
  const coordinate = fc.integer({ min: -200, max: 600 }).map((n) => n / 100);
  const polygon = fc.record({
    points: fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 7 }),
    operation: fc.constantFrom('union', 'subtract', 'intersect', 'exclude'),
    nonzero: fc.boolean(),
  });
  const holds = ({ points, nonzero }, x, y) => {
    let winding = 0;
    points.forEach(([x0, y0], i) => {
      const [x1, y1] = points[(i + 1) % points.length];
      if (y0 <= y !== y1 <= y && x0 + ((y - y0) / (y1 - y0)) * (x1 - x0) < x)
        winding += Math.sign(y1 - y0);
    });
    return (nonzero ? winding : winding % 2) !== 0;
  };
  const combine = {
    union: (a, b) => a || b,
    subtract: (a, b) => a && !b,
    intersect: (a, b) => a && b,
    exclude: (a, b) => a !== b,
  };
  const property = fc.asyncProperty(
    fc.array(polygon, { minLength: 1, maxLength: 5 }),
    async (polygons) => {
      const start = ['subtract', 'intersect'].includes(polygons[0].operation);
      const sampled = Array.from({ length: 16 }, (_, pixel) => {
        let hits = 0;
        // A Fibonacci lattice.
        for (let i = 0; i < 2584; i++) {
          const [x, y] = [
            (pixel % 4) + (i + 0.5) / 2584,
            (pixel >> 2) + (((i * 1597) % 2584) + 0.3) / 2584,
          ];
          hits += +polygons.reduce(
            (inside, one) => combine[one.operation](inside, holds(one, x, y)),
            start,
          );
        }
        return (hits / 2584) * 255;
      });
      expect(largestDifference((await maskOf(polygons, {}, 4, 4)).data, sampled)).toBeLessThan(3.5);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 60 });
}, 30_000);

test.each([0.4, 3, 10])(
  'feather %s is the standard deviation, and spares the border',
  async (feather) => {
    const { data } = await maskOf([box(0, 0, 50, 1)], { feather }, 100, 1);
    const variance = [...data].reduce(
      (sum, value, x) => sum + (x > 0 ? ((data[x - 1] - value) / 255) * (x - 50) ** 2 : 0),
      0,
    );
    expect(Math.sqrt(variance) / feather).toBeCloseTo(1, 1);
    expect([data[0], data[99]]).toEqual([255, 0]);
  },
);

test('a path that takes too much work is refused', async () => {
  const points = Array.from({ length: 200 }, (_, i) => [(i * 7.31) % 16, (i % 2) * 16]);
  await expect(maskOf([{ points }], { limits: { maxPixels: 10_000 } })).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining('draw the path'),
  });
});
