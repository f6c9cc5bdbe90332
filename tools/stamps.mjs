// Digests that tell whether the installed packages and the build still match the checkout.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const SOURCE_STAMP = join(root, 'dist/.source-digest');

export function sourceDigest() {
  const sources = ['apps', 'libs']
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /[\\/]src[\\/]/.test(path) && !path.endsWith('.spec.ts') && statSync(join(root, path)).isFile());
  const hash = createHash('sha256');
  const tools = ['build', 'build-library', 'build-portal'].map((name) => `tools/${name}.mjs`);
  for (const path of [...sources.sort(), 'package.json', ...tools]) {
    hash.update(path).update(readFileSync(join(root, path)));
  }
  return hash.digest('hex');
}
