// The entry of the command line's worker threads.
import { filesAt, Study } from '@tieline/tables';
import { parentPort, workerData } from 'node:worker_threads';
import { takeShares } from './shares';
import type { Assignment } from './shares';

const assignment = workerData as Assignment;
const study = Study.restore(filesAt(assignment.path), assignment.snapshot);
for await (const done of takeShares(study, assignment)) parentPort?.postMessage(done);
