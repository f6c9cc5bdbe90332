// This file loads no library of ours, so that a thread can start while the main one still loads them.
import { readdirSync, statSync } from 'node:fs';
import { availableParallelism, freemem } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

const LEAST_THREAD_BYTES = 300 * 2 ** 20;
/** A smaller study is mostly done before a thread is ready. */
const LARGE_STUDY_BYTES = 500_000;

export interface ThreadOptions {
  /** For a command that spends its time in HiGHS. */
  readonly warmsUp?: boolean;
}

function sizeOf(path: string): number {
  try {
    const files = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path];
    return files.reduce((bytes, file) => bytes + statSync(file).size, 0);
  } catch {
    // The study's reader names the cause.
    return 0;
  }
}

/** Each thread holds a copy of the study, and together they take half of the free memory at most. */
function threadsThatFit(): number {
  const free = Math.min(freemem(), process.constrainedMemory() || Infinity);
  const fitting = Math.floor(free / 2 / Math.max(LEAST_THREAD_BYTES, process.memoryUsage.rss()));
  return Math.min(availableParallelism(), 1 + fitting);
}

/** The threads beside the main one, for the study at a path. They serve all steps of a command, and never hold up its end. */
export class Crew {
  /** Why a thread has died. */
  failure: Error | undefined;
  private readonly workers: Worker[] = [];

  constructor(
    readonly path: string,
    /** All threads, the main one included, where the user has said so. */
    readonly threads?: number,
  ) {}

  get hasStarted(): boolean {
    return this.workers.length > 0;
  }

  /** Gives a large study's first thread a head start. */
  anticipate(options: ThreadOptions = {}): this {
    if (sizeOf(this.path) >= LARGE_STUDY_BYTES) this.take(1, options);
    return this;
  }

  take(most: number, workerData: ThreadOptions = {}): Worker[] {
    const count = Math.min(most, (this.threads ?? threadsThatFit()) - 1);
    while (this.workers.length < count) {
      const worker = new Worker(new URL('./share-thread.js', import.meta.url), { workerData });
      worker.on('error', (error: Error) => (this.failure = error)).unref();
      this.workers.push(worker);
    }
    return this.workers.slice(0, count);
  }
}
