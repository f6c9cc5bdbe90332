import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const inRepo = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(inRepo('tsconfig.base.json'), 'utf8')).compilerOptions;

/** These change what is global: Nest's registry of GraphQL types, or the process's streams. */
const ISOLATED = [
  'apps/*/src/schema.spec.ts',
  'apps/cli/src/simulate.spec.ts',
  'promises/promises.spec.ts',
  'libs/platform/src/{graphql,limits}/*.spec.ts',
];
const ALL = ['{apps,libs,load-tests,promises,tools}/**/*.spec.ts'];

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
    projects: [
      // Loading the libraries anew for each file would take a tenth of the time.
      {
        extends: true,
        test: { name: 'shared', include: ALL, exclude: [...ISOLATED, '**/node_modules/**'], isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
    setupFiles: [inRepo('tools/seed-property-tests.mjs')],
    // Vitest would leave one of two cores idle.
    maxWorkers: Math.min(6, Math.max(2, availableParallelism() - 1)),
    testTimeout: 240_000,
    hookTimeout: 300_000,
  },
});
