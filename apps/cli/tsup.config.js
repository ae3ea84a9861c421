import { writeNotices } from './notices.js';

// The CLI is one self-contained bundle, split so that a command loads only the code it runs.
export default {
  entry: { knotwork: 'src/knotwork.ts', worker: 'src/batch/worker.ts' },
  format: ['esm'],
  target: 'node20',
  splitting: true,
  clean: true,
  minify: true,
  metafile: true,
  onSuccess: async () => writeNotices(),
  removeNodeProtocol: false,
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
  esbuildOptions(options) {
    options.conditions = ['@knotwork/source'];
    options.mainFields = ['module', 'main'];
  },
};
