// Fuzzes every parser, with one seed after another, until the time is up or a case fails.
//
//   node tools/fuzz.mjs [minutes, default 10] [first seed, default 2]
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from './stamps.mjs';

const RUNS_PER_SEED = 1000;
/** A round that takes longer than this has met a hang. */
const ROUND_MINUTES = 10;

const [minutes = 10, firstSeed = 2] = process.argv.slice(2).map(Number);
const vitest = join(root, 'node_modules/vitest/vitest.mjs');
const end = Date.now() + minutes * 60_000;
for (let seed = firstSeed; Date.now() < end; seed++) {
  const { status } = spawnSync(process.execPath, [vitest, 'run', 'libs/processes/src/fuzz.spec.ts', '--pool=threads'], {
    cwd: root,
    env: { ...process.env, TEST_SEED: seed, TEST_RUNS: RUNS_PER_SEED },
    stdio: 'inherit',
    timeout: ROUND_MINUTES * 60_000,
    killSignal: 'SIGKILL',
  });
  console.log(`Seed ${seed} ${status === 0 ? 'passes' : status === null ? 'hangs' : 'fails'}.`);
  if (status !== 0) process.exit(1);
}
