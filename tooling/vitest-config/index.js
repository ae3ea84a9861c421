// Tests import packages by their public names; this condition resolves those to the sources.
const conditions = ['@knotwork/source', 'node'];

export default {
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ['{packages,apps,tooling}/*/test/**/*.test.ts'],
    // Long enough for peer programs on a busy machine: no test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
};
