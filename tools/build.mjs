// Bundles the apps with our libraries into dist/. Third-party packages stay external.
import { build } from 'esbuild';
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildLibraryTypes } from './build-library.mjs';
import { buildPortal } from './build-portal.mjs';
import { root, sourceDigest, SOURCE_STAMP } from './stamps.mjs';

/** Copied as they are, so that GraphiQL needs neither another host nor these packages at run time. */
const GRAPHIQL_FILES = {
  'graphiql.min.js': 'node_modules/graphiql/graphiql.min.js',
  'graphiql.min.css': 'node_modules/graphiql/graphiql.min.css',
  'graphiql.LICENSE': 'node_modules/graphiql/LICENSE',
  'react.production.min.js': 'node_modules/react/umd/react.production.min.js',
  'react-dom.production.min.js': 'node_modules/react-dom/umd/react-dom.production.min.js',
  'react.LICENSE': 'node_modules/react/LICENSE',
  'start-graphiql.js': 'libs/platform/src/graphql/start-graphiql.js',
};

const digest = sourceDigest();
rmSync(join(root, 'dist'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: {
    tieline: 'apps/cli/src/main.ts',
    library: 'apps/library/src/index.ts',
    publication: 'apps/publication/src/main.ts',
    ccc: 'apps/ccc/src/main.ts',
    rcc: 'apps/rcc/src/main.ts',
    server: 'apps/server/src/main.ts',
    'share-thread': 'apps/cli/src/threads/share-thread.ts',
    'worker-thread': 'libs/operations/src/threads/worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
});
for (const [name, source] of Object.entries(GRAPHIQL_FILES)) {
  cpSync(join(root, source), join(root, 'dist/graphiql', name));
}
await buildPortal();
await buildLibraryTypes();
chmodSync(join(root, 'dist/tieline.js'), 0o755);
writeFileSync(SOURCE_STAMP, digest);
