import type { ShareResult, Spread } from '@tieline/processes';
import { EventEmitter, once } from 'node:events';
import { availableParallelism, freemem } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { takeShares } from './shares';
import type { Assignment, Done } from './shares';

/** A command that ends sooner would only pay for the threads' start. */
const START_AFTER_MS = 500;
const LEAST_THREAD_BYTES = 300 * 2 ** 20;

/** Each thread holds a copy of the study, and together they take half of the free memory at most. */
function threadsThatFit(): number {
  const free = Math.min(freemem(), process.constrainedMemory() || Infinity);
  const fitting = Math.floor(free / 2 / Math.max(LEAST_THREAD_BYTES, process.memoryUsage.rss()));
  return Math.min(availableParallelism(), 1 + fitting);
}

/**
 * Spreads shares over this thread and others. This one calculates too and cannot hand out work meanwhile, as a pool
 * would need, so each thread takes its next share from a shared counter.
 */
export function onThreads(path: string, threads?: number, day?: string): Spread {
  return async (study, shares, onDone) => {
    const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const results = shares.map((): ShareResult | undefined => undefined);
    const news = new EventEmitter();
    let failure: Error | undefined;
    const record = ([place, result]: Done) => {
      results[place] = result;
      onDone(shares[place]);
      news.emit('news');
    };
    const startWorkers = () => {
      const workerData: Assignment = { path, day, snapshot: study.snapshot(), shares, next };
      const count = Math.min(threads ?? threadsThatFit(), shares.length - Atomics.load(next, 0)) - 1;
      return Array.from({ length: count }, () =>
        new Worker(new URL('./share-thread.js', import.meta.url), { workerData })
          .on('message', record)
          .on('error', (error: Error) => ((failure = error), news.emit('news'))),
      );
    };
    const isDue = () => threads !== undefined || performance.now() > START_AFTER_MS;
    let workers = isDue() ? startWorkers() : undefined;
    try {
      for await (const done of takeShares(study, { shares, next })) {
        record(done);
        if (isDue()) workers ??= startWorkers();
        await setImmediate();
        if (failure) throw failure;
      }
      for (;;) {
        const needed = results.slice(0, results.findIndex((result) => result?.fault) + 1 || shares.length);
        if (needed.every((result) => result !== undefined)) return needed;
        if (failure) throw failure;
        await once(news, 'news');
      }
    } finally {
      for (const worker of workers ?? []) void worker.terminate();
    }
  };
}
