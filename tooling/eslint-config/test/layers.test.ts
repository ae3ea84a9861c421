import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { layering } from '../layers.js';

function problems(file, code) {
  const config = {
    plugins: { knotwork: { rules: { layering } } },
    rules: { 'knotwork/layering': 2 },
  };
  return new Linter().verify(code, [config], file).map(({ message }) => message);
}

test.each([
  ['packages/core/src/a.js', "import '@knotwork/geometry'", /not in a layer above core/],
  ['packages/csh/src/a.js', "import('@knotwork/psd-resources')", /not in a layer above csh/],
  ['packages/csh/src/a.js', "export * from '@knotwork/core/src/reader.js'", /not a public entry/],
  ['packages/csh/src/a.js', "import '../../core/src/reader.js'", /leaves the sources/],
  ['packages/csh/src/a.js', "import 'node:fs'", /needs Node/],
])('%s may not %s', (file, code, message) => {
  expect(problems(file, code)).toEqual([expect.stringMatching(message)]);
});

test('imports from a layer above, and Node behind a node entry, pass', () => {
  expect(problems('packages/csh/src/x/a.js', "import '@knotwork/core'; import '../b.js'")).toEqual(
    [],
  );
  expect(problems('packages/core/src/node/file.js', "import 'node:fs'")).toEqual([]);
});
