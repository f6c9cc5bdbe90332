// The entry of the command line's worker threads.
import { loadSolver } from '@tieline/numerics';
import { filesAt, Study } from '@tieline/tables';
import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import type { ThreadOptions } from './crew';
import { encoder, takeShares } from './shares';
import type { Assignment } from './shares';
import { warmUp } from './warm-up';

async function carryOut(assignment: Assignment): Promise<void> {
  const { path, day, snapshot, port } = assignment;
  const files = day === undefined ? filesAt(path) : new Study(filesAt(path)).onDay(day).files;
  const encode = encoder();
  for await (const done of takeShares(Study.restore(files, snapshot), assignment)) port.postMessage(encode(done));
}

const solver = await loadSolver();
if (parentPort) {
  let isWaiting = true;
  const assignments = on(parentPort, 'message');
  parentPort.once('message', () => (isWaiting = false));
  if ((workerData as ThreadOptions).warmsUp) await warmUp(solver, () => isWaiting);
  for await (const [assignment] of assignments) await carryOut(assignment as Assignment);
}
