// Runs the benchmarks that need nothing outside the repository: those that are named, or else all.
//   npm run bench [-- name ...]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const BENCHMARKS = {
  start: [],
  'growth-cnecs': [],
  'growth-bids': [],
  'read-domain': ['10'],
  'validate-forecast': ['1', '10'],
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}
for (const name of names) {
  console.log(`${name}:`);
  const script = fileURLToPath(new URL(`${name}.mjs`, import.meta.url));
  if (spawnSync(process.execPath, [script, ...BENCHMARKS[name]], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
