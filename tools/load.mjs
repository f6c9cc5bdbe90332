// `npm run load`: bundles the load tests' runner, which Node cannot run as TypeScript, and starts it.
import { build } from 'esbuild';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './stamps.mjs';

// Three folders deep, like the test installation in it, which finds dist/tieline.js from its own place.
const outfile = join(root, 'load-tests/dist/runner/main.js');
await build({
  absWorkingDir: root,
  entryPoints: ['load-tests/runner/main.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  logLevel: 'warning',
});
await import(pathToFileURL(outfile).href);
