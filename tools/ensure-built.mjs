// Lets `npm start` and `npm test` work in a fresh clone: installs and builds whatever is missing or out of date.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, sourceDigest, SOURCE_STAMP } from './stamps.mjs';

const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

function run(command) {
  const { status } = spawnSync(command, { cwd: root, stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

function packagesMatchLockfile() {
  const installed = JSON.parse(read(join(root, 'node_modules/.package-lock.json')) ?? '{}').packages ?? {};
  return Object.entries(JSON.parse(read(join(root, 'package-lock.json'))).packages).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

if (!packagesMatchLockfile()) run('npm ci --include=dev');
if (read(SOURCE_STAMP) !== sourceDigest()) run('npm run build');
