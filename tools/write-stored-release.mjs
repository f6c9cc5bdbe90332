// Writes this release's fixture to promises/stored/<version>, through the built services. It needs a PostgreSQL:
//
//   .ci/with-postgres node tools/write-stored-release.mjs
import { build } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './stamps.mjs';

function refuse(reason) {
  console.error(reason);
  process.exit(2);
}

const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const folder = join(root, 'promises/stored', version);
if (existsSync(folder)) refuse(`${relative(root, folder)} exists, and what a release has stored never changes`);
if (!process.env.TEST_DATABASE_URL) refuse('this needs a PostgreSQL: put .ci/with-postgres before the command');

// Three folders deep, like the test installation in it, which finds dist/tieline.js from its own place.
const outfile = join(root, 'tools/dist/stored-release/write.js');
await build({
  absWorkingDir: root,
  entryPoints: ['tools/stored-release/write.mjs'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  logLevel: 'warning',
});
await (await import(pathToFileURL(outfile).href)).writeFixture(folder, version);
console.log(`Wrote ${relative(root, folder)}.`);
