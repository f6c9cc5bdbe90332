// Lets a test type what the manual shows.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './stamps.mjs';

/** The fenced blocks of one language on a page, such as `docs/library.md`, in their order. */
export function blocksOf(page, language) {
  const fence = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms');
  return [...readFileSync(join(root, page), 'utf8').matchAll(fence)].map(([, block]) => block);
}

/** Runs a block in a shell where `tieline` is this build. The first command that fails ends it. */
export function typeIn(block, { cwd, env = process.env }) {
  const script = `tieline() { "$TIELINE_NODE" "$TIELINE_PROGRAM" "$@"; }\n${block}`;
  const own = { TIELINE_NODE: process.execPath, TIELINE_PROGRAM: join(root, 'dist/tieline.js') };
  return new Promise((resolve) => {
    const options = { cwd, env: { ...env, ...own }, maxBuffer: Infinity };
    execFile('bash', ['-eo', 'pipefail', '-c', script], options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}
