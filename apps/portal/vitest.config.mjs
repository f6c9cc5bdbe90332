// The browser tests. They need Chromium, so `npm test` leaves them to `npm run test:portal`.
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    projects: undefined,
    include: ['apps/portal/test/*.browser.ts'],
    globalSetup: ['apps/portal/test/example-service.ts'],
    fileParallelism: false,
    // So that the files share one browser.
    isolate: false,
  },
});
