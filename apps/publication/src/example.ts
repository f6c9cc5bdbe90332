import type { PackedRun, Run, RunStore } from '@tieline/platform';
import { readFileSync } from 'node:fs';
import { Piscina } from 'piscina';

// Both paths are as seen from the bundle in dist/.
const WORKER = new URL('./example-worker.js', import.meta.url);
const MANIFEST = new URL('../package.json', import.meta.url);

/** Calculates the example in a worker, and stores it. If `signal` aborts the calculation, nothing is stored. */
export async function storeExample(store: RunStore, signal: AbortSignal): Promise<Run> {
  const { version } = JSON.parse(readFileSync(MANIFEST, 'utf8')) as { version: string };
  const pool = new Piscina<string, PackedRun>({ filename: WORKER.href, minThreads: 0, maxThreads: 1 });
  const run = await new Promise<PackedRun>((resolve, reject) => {
    // A worker that fails to load reports to the pool, not to its task.
    pool.on('error', reject);
    pool.run(version, { signal }).then(resolve, reject);
  }).finally(() => pool.destroy());
  return store.save('example', run);
}
