import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const inRepo = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(inRepo('tsconfig.base.json'), 'utf8')).compilerOptions;

export default defineConfig({
  resolve: {
    alias: [
      ...Object.entries(paths).map(([find, [entry]]) => ({
        find: new RegExp(`^${find}$`),
        replacement: inRepo(entry),
      })),
      // One copy of graphql: its ES module build and the CommonJS one that Apollo loads do not mix.
      { find: /^graphql$/, replacement: 'graphql/index.js' },
    ],
  },
  test: {
    include: ['{apps,libs,load-tests,tools}/**/*.spec.ts'],
    setupFiles: [inRepo('tools/seed-property-tests.mjs')],
    // Vitest would leave one of two cores idle.
    maxWorkers: Math.min(6, Math.max(2, availableParallelism() - 1)),
    testTimeout: 240_000,
    hookTimeout: 300_000,
  },
});
