import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const TOOLS = 'src/generated/tools.json';
const hasBrowser = existsSync(TOOLS) && JSON.parse(readFileSync(TOOLS, 'utf8')).browser;

// The time-outs only stop a hung TeX or browser; no test measures speed.
const shared = {
  // No test leaves anything in a module, and loading the library anew for each file is slow.
  isolate: false,
  chaiConfig: { truncateThreshold: 400 },
  testTimeout: 300_000,
  hookTimeout: 300_000,
};

/** The readers' tests once more, with a library whose `readTable` runs the studio's bundle in Chromium. */
const readersInPage = {
  resolve: { alias: [{ find: /^.*\/dist\/index\.mjs$/, replacement: resolve('test/support/library-in-page.js') }] },
  test: {
    ...shared,
    name: 'page',
    include: ['test/read/**/*.test.js'],
    setupFiles: ['test/support/close-page.js'],
    provide: { readsInPage: true },
  },
};

export default defineConfig({
  test: {
    projects: [
      { test: { ...shared, name: 'node', include: ['test/**/*.test.js'] } },
      ...(hasBrowser ? [readersInPage] : []),
    ],
    // Workers mostly wait for TeX or the command, so vitest need not keep a core for itself.
    maxWorkers: availableParallelism(),
  },
});
