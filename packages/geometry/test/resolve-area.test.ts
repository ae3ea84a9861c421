import { areaOf, boundsOf, invertArea, polygonSubpath, resolveArea } from '@knotwork/geometry';
import { describe, expect, it } from 'vitest';
import { anchors, areaTester, circle, enclosed, evenOddTester } from './oracle.js';
import { path, probes, rectangle, reversed } from './oracle.js';

const part = (operation, ...subpaths) => ({ operation, fillRule: 'nonzero' as const, subpaths });
const resolve = async (...area) => (await resolveArea(area, { evenOdd: true })).subpaths;
const knotCounts = (subpaths) => subpaths.map(({ knots }) => knots.length);

describe('what no operation touches', () => {
  const star = path(true, [5, 0], [8, 10], [0, 4], [10, 4], [2, 10]);

  it('leaves one component as it is, with its rule', async () => {
    for (const fillRule of ['nonzero', 'evenodd'] as const) {
      expect(await resolveArea(areaOf([star], fillRule))).toEqual({ subpaths: [star], fillRule });
    }
  });

  it('leaves overlapping even-odd components that exclude one another', async () => {
    const subpaths = [star, circle(5, 5, 3)];
    const area = subpaths.map((one) => ({ ...part('exclude', one), fillRule: 'evenodd' }));
    expect(await resolve(...area)).toEqual(subpaths);
  });

  it('keeps the subpaths that border the area and drops the rest', async () => {
    const [outer, hole, island] = [circle(0, 0, 9), circle(0, 0, 6), circle(0, 0, 3)];
    const [buried, astray] = [circle(0, 0, 1), circle(30, 0, 1)];
    const result = await resolve(
      part('union', outer),
      part('subtract', hole, astray),
      part('union', island),
      part('union', buried),
    );
    expect(result).toHaveLength(3);
    [outer, hole, island].forEach((subpath, i) => expect(result[i]).toBe(subpath));
  });

  it('makes a non-zero fill even-odd by the direction of its subpaths', async () => {
    const [outer, inner] = [circle(0, 0, 9), circle(0, 0, 6)];
    expect(await resolve(part('union', outer, inner))).toEqual([outer]);
    expect(await resolve(part('union', outer, reversed(inner)))).toEqual([outer, reversed(inner)]);
  });

  it('keeps a self-crossing even-odd subpath beside others', async () => {
    const dot = circle(30, 0, 1);
    expect(await resolve(...areaOf([star], 'evenodd'), part('union', dot))).toEqual([star, dot]);
  });

  it('keeps the exact knots of a subpath that is cut elsewhere', async () => {
    const round = circle(Math.PI, Math.E, Math.SQRT2, 8, 0.1);
    const [bitten] = await resolve(part('union', round), part('subtract', circle(4.5, 2.8, 0.5)));
    for (const knot of round.knots.slice(2, 7)) expect(bitten.knots).toContainEqual(knot);
  });
});

describe('outlines that cross', () => {
  const [a, b] = [rectangle(0, 0, 4, 4), rectangle(2, 1, 4, 4)];

  it.each([
    ['union', [8], 26],
    ['subtract', [6], 10],
    ['intersect', [4], 6],
    ['exclude', [6, 6], 20],
  ])('%s', async (operation, counts, size) => {
    const result = await resolve(part('union', a), part(operation, b));
    expect(knotCounts(result)).toEqual(counts);
    expect(result.reduce((sum, subpath) => sum + enclosed(subpath), 0)).toBe(size);
  });

  it('puts new knots where the curves cross, and keeps the curves', async () => {
    const [lens] = await resolve(
      part('union', circle(0, 0, 5)),
      part('intersect', circle(6, 0, 5)),
    );
    expect(lens.knots).toHaveLength(4);
    expect(lens.knots.filter(({ x }) => Math.abs(x - 3) < 1e-12)).toHaveLength(2);
    expect(enclosed(lens)).toBeCloseTo(50 * Math.acos(0.6) - 24, 1);
  });

  it('cuts a straight curve with uneven handles at the right place', async () => {
    const box = path(true, [0, 0], [9, 0, 10, 0, 10, 0], [10, 4], [0, 4]);
    const [half] = await resolve(part('union', box), part('subtract', rectangle(5, -1, 9, 9)));
    expect(half.knots[1].x).toBe(5);
    expect(half.knots[0].outX).toBeLessThan(5);
    expect(enclosed(half)).toBeCloseTo(20, 9);
  });

  it('cuts an inverted path to its canvas', async () => {
    const area = invertArea(areaOf([b], 'evenodd'), { x: 0, y: 0, width: 4, height: 4 });
    expect((await resolve(...area)).map(anchors)).toEqual([
      [
        [4, 1],
        [2, 1],
        [2, 4],
        [0, 4],
        [0, 0],
        [4, 0],
      ],
    ]);
  });

  it('applies a long list of mixed operations in order', async () => {
    const operations = ['union', 'subtract', 'union', 'exclude', 'subtract'];
    const area = probes(0, 8, 60).map(({ x, y }, i) =>
      i === 40
        ? part('intersect', rectangle(1, 1, 7, 7))
        : part(operations[i % 5], rectangle(x, y, 2.5, 2)),
    );
    const points = probes(-0.123, 11, 2000);
    expect(points.map(evenOddTester(await resolve(...area)))).toEqual(points.map(areaTester(area)));
  });

  it('keeps small shapes under a huge clip, and very thin ones', async () => {
    const clipped = await resolve(
      part('union', circle(0, 0, 1)),
      part('intersect', rectangle(0, -1e6, 2e6, 2e6)),
    );
    expect(enclosed(clipped[0])).toBeCloseTo(Math.PI / 2, 2);
    const cross = await resolve(
      part('union', rectangle(-5000, 0, 10_000, 0.1), rectangle(0, -5000, 0.1, 10_000)),
    );
    expect(knotCounts(cross)).toEqual([12]);
  });
});

describe('outlines that coincide or touch', () => {
  it('merges shapes that share edges, without leftover knots', async () => {
    const tiles = [0, 1, 2].flatMap((x) => [0, 1].map((y) => part('union', rectangle(x, y, 1, 1))));
    expect(knotCounts(await resolve(...tiles))).toEqual([4]);
    const halves = [
      path(true, [0, 0], [7, 3], [0, 3]),
      path(true, [7 / 3, 1], [7, 1], [14 / 3, 2]),
    ];
    expect(knotCounts(await resolve(part('union', ...halves)))).toEqual([6]);
  });

  it('sees through different knots on the same curve', async () => {
    const arch = path(true, [0, 0], [0, 8, 8, 8, 8, 0]);
    const halved = path(true, [0, 0], [0, 4, 2, 6, 4, 6], [6, 6, 8, 4, 8, 0]);
    expect(await resolve(part('union', arch), part('subtract', halved))).toEqual([]);
    expect(await resolve(part('union', arch), part('union', halved))).toEqual([arch]);
  });

  it('keeps tangent circles whole', async () => {
    const [big, beside, within] = [circle(0, 0, 2), circle(3, 0, 1), circle(1, 0, 1)];
    expect(await resolve(part('union', big, beside))).toEqual([big, beside]);
    expect(await resolve(part('union', big, within))).toEqual([big]);
  });

  it('gives nothing for shapes with no area', async () => {
    const empty = [path(false, [0, 0], [1, 1]), path(true, [2, 2]), { closed: true, knots: [] }];
    expect(await resolve(part('union', ...empty))).toEqual([]);
    expect(await resolve(part('union', circle(0, 0, 1)), part('intersect'))).toEqual([]);
    expect(boundsOf(await resolve(part('subtract', circle(0, 0, 1))))).toBeUndefined();
  });
});

describe('bad input', () => {
  it.each([NaN, Infinity, -1e200])('refuses the coordinate %d', async (x) => {
    await expect(resolve(part('union', circle(x, 0, 1)))).rejects.toMatchObject({
      code: 'out-of-range',
    });
  });

  it('refuses a tangle', async () => {
    const points = Array.from({ length: 4000 }, (_, i) => ({
      x: Math.cos(i * 3.1),
      y: Math.sin(i * 3.1),
    }));
    await expect(resolve(part('union', polygonSubpath(points, true)))).rejects.toMatchObject({
      code: 'limit-exceeded',
    });
  });

  it('refuses sizes too far apart, and does not lose the small shape', async () => {
    const area = [
      part('union', circle(0, 0, 1)),
      part('intersect', rectangle(0, -1e15, 2e15, 2e15)),
    ];
    await expect(resolve(...area)).rejects.toMatchObject({ code: 'out-of-range' });
  });
});
