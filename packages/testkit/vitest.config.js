// Built siblings run as plain Node modules: through Vitest's transform their inner loops are several times slower.
export default {
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
};
