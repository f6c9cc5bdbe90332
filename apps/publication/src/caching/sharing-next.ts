import { setImmediate as nextTurn } from 'node:timers/promises';

/** One read at a time. Callers share the next one, not the one under way, which may have seen an older state. */
export function sharingNext<Value>(read: () => Promise<Value>): () => Promise<Value> {
  let last: Promise<unknown> = Promise.resolve();
  let next: Promise<Value> | undefined;
  const afterLast = async () => {
    await last;
    // Lets the requests that have come in together join.
    await nextTurn();
    next = undefined;
    const reading = read();
    last = reading.catch(() => undefined);
    return reading;
  };
  return () => (next ??= afterLast());
}
