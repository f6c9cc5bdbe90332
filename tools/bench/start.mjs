// `tieline --help` beside a Node that does nothing, as medians.
import { execFileSync } from 'node:child_process';
import { PROGRAM } from './harness.mjs';

const RUNS = 11;

function medianMs(args) {
  const times = Array.from({ length: RUNS }, () => {
    const started = performance.now();
    execFileSync(process.execPath, args);
    return performance.now() - started;
  });
  return Math.round(times.sort((a, b) => a - b)[RUNS >> 1]);
}

console.log(JSON.stringify({ helpMs: medianMs([PROGRAM, '--help']), bareNodeMs: medianMs(['-e', '']) }));
