import { defineConfig } from 'vitest/config';

// The time-outs only stop a hung TeX or browser; no test measures speed.
export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    chaiConfig: { truncateThreshold: 400 },
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
