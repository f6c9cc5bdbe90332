// Bundles the apps with our libraries into dist/. Third-party packages stay external.
import { build } from 'esbuild';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, sourceDigest, SOURCE_STAMP } from './stamps.mjs';

const digest = sourceDigest();
rmSync(join(root, 'dist'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { tieline: 'apps/cli/src/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
});
chmodSync(join(root, 'dist/tieline.js'), 0o755);
writeFileSync(SOURCE_STAMP, digest);
