// The entry of the command line's worker threads.
import { filesAt, Study } from '@tieline/tables';
import { parentPort, workerData } from 'node:worker_threads';
import { takeShares } from './shares';
import type { Assignment } from './shares';

const assignment = workerData as Assignment;
const { path, day, snapshot } = assignment;
const files = day === undefined ? filesAt(path) : new Study(filesAt(path)).onDay(day).files;
const study = Study.restore(files, snapshot);
for await (const done of takeShares(study, assignment)) parentPort?.postMessage(done);
