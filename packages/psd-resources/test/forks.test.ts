import { readPaths, writeResources } from '@knotwork/psd-resources';
import { encodeResourceFork } from '@knotwork/resource-fork';
import { hex } from '@knotwork/test-helpers';
import { expect, it } from 'vitest';
import { jpeg, PATH, psd, TRIANGLE } from './files.js';

const resources = [
  { type: '8BIM', id: 1000, data: hex('0001 0014 0028 0008 0001') },
  { type: '8BIM', id: 2000, name: hex("'Trac' 8e"), data: TRIANGLE },
  { type: '8BIM', id: 2999, data: hex("05 'Trac' 8e") },
  { type: 'STR ', id: 2001, data: hex('00') },
];
const items = [{ name: 'Tracé', clipping: true, knots: 3 }];

it.each(['raw', 'apple-double', 'apple-single', 'macbinary'])(
  'reads the paths and size in a %s fork',
  (wrapper) => {
    const fork = encodeResourceFork({ wrapper, resources });
    expect(readPaths(fork)).toMatchObject({
      format: 'resource-fork',
      width: 40,
      height: 20,
      items,
      warnings: [],
    });
    expect(() => writeResources(fork, [])).toThrow('cannot be changed');
  },
);

it('takes paths from the fork only for an image that has none', () => {
  const resourceFork = () => encodeResourceFork({ resources });
  expect(readPaths(jpeg(), { resourceFork })).toMatchObject({
    format: 'jpeg',
    width: 3,
    height: 2,
    items,
  });
  expect(readPaths(psd(PATH), { resourceFork }).items).toMatchObject([
    { name: 'A', clipping: false },
  ]);
});

it('warns of a damaged fork', () => {
  const resourceFork = () => encodeResourceFork({ resources }).subarray(0, 300);
  expect(readPaths(jpeg(), { resourceFork })).toMatchObject({
    items: [],
    warnings: [{ code: 'damaged-resource-fork' }],
  });
});
