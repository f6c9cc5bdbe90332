// The entry of the command line's worker threads.
import { loadSolver } from '@tieline/numerics';
import { filesAt, Study } from '@tieline/tables';
import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { encoder, takeShares } from './shares';
import type { Assignment } from './shares';

async function carryOut(assignment: Assignment): Promise<void> {
  const { path, day, snapshot, port } = assignment;
  const files = day === undefined ? filesAt(path) : new Study(filesAt(path)).onDay(day).files;
  const encode = encoder();
  for await (const done of takeShares(Study.restore(files, snapshot), assignment)) port.postMessage(encode(done));
}

await loadSolver();
if (parentPort) for await (const [assignment] of on(parentPort, 'message')) await carryOut(assignment as Assignment);
