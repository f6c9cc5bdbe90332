import { readFileSync } from 'node:fs';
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
    include: ['{apps,libs,tools}/**/*.spec.ts'],
    setupFiles: [inRepo('tools/seed-property-tests.mjs')],
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
});
