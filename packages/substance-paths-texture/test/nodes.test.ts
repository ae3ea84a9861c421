import {
  mapVertices,
  packPaths,
  polygonPaths,
  quadTransformPaths,
  selectPaths,
  transformPaths,
  unpackPaths,
  warpPaths,
} from '@knotwork/substance-paths-texture';
import { expect, test } from 'vitest';
import { line, loop } from './helpers.js';

const pack = (...paths) => packPaths({ paths });
const near = (values) => values.map((value) => expect.closeTo(value, 6));

test('a polygon is closed, and repeats its first point', () => {
  const square = polygonPaths(4, 0.25);
  const corners = [0.75, 0.5, 0.5, 0.75, 0.25, 0.5, 0.5, 0.25];
  expect(square).toEqual(pack(loop(...corners)));
  expect(() => polygonPaths(2.5)).toThrow('whole number of sides');
});

test('the 2D transform pivots on the origin, and leaves its input alone', () => {
  const paths = pack(line(1, 0, 0, 1));
  expect([...transformPaths(paths, [2, 3, 4, 5, 10, 20]).positions]).toEqual([12, 23, 14, 25]);
  expect([...paths.positions]).toEqual([1, 0, 0, 1]);
});

test('the quad transform is bilinear', () => {
  const quad = { p10: { x: 2, y: 0 }, p11: { x: 3, y: 5 } };
  const moved = quadTransformPaths(pack(line(1, 0, 0, 1, 0.5, 0.5)), quad);
  expect([...moved.positions]).toEqual([2, 0, 0, 1, 1.25, 1.5]);
});

test('a warp climbs the slope, and steps stop it overshooting a ridge', () => {
  const ramp = [0, 1, 2, 3, 4, 3, 2, 1].map((value) => value / 8);
  const point = pack(line(0.25, 0.25));
  const warp = (image, options) => [
    ...warpPaths(point, { ...image, data: ramp }, options).positions,
  ];
  expect(warp({ width: 8, height: 1 }, { intensity: 0.1 })).toEqual(near([0.35, 0.25]));
  expect(warp({ width: 1, height: 8 }, { intensity: -0.1 })).toEqual(near([0.25, 0.15]));
  expect(warp({ width: 8, height: 1 }, { steps: 16 })).toEqual(near([0.5625, 0.25]));
  expect(() => warp({ width: 3, height: 3 })).toThrow('not a 3 x 3 grey image');
});

test.each([
  [{ index: 2 }, [false, true, false]],
  [{ longerThan: 1 }, [false, true, true]],
  [{ shorterThan: 4 }, [true, false, true]],
  [{ index: [1, 3], longerThan: 1 }, [false, false, true]],
])('selecting %j leaves null headers', (selection, kept) => {
  const paths = pack(line(0, 0, 1, 0), loop(0, 0, 1, 0, 1, 1, 0, 1), line(0, 0, 0, 2));
  const expected = unpackPaths(paths).paths.map((path, index) => (kept[index] ? path : null));
  expect(selectPaths(paths, selection)).toEqual(pack(...expected));
});

test('a per-vertex function sees unchanged neighbours, and a closed path stays closed', () => {
  const paths = pack(loop(1, 0, 2, 0, 3, 0), line(4, 0, 5, 0));
  const mapped = mapVertices(paths, ({ path, index, neighbor }) => ({
    x: neighbor(-1).x,
    y: path,
    corner: index === 0,
  }));
  expect([...mapped.positions]).toEqual([3, 1, 1, 1, 2, 1, 3, 1, 4, 2, 4, 2]);
  expect([...mapped.corners]).toEqual([1, 0, 0, 1, 1, 0]);
  expect(mapVertices(paths, () => ({}))).toEqual(paths);
});
