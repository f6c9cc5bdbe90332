import type { ShareResult, Spread } from '@tieline/processes';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import type { Crew } from './crew';
import { decoder, takeShares } from './shares';
import type { Assignment, Done, Message } from './shares';

/** A command that ends sooner would only pay for the threads' start. */
const START_AFTER_MS = 700;
const POLL_MS = 2;

/**
 * Spreads shares over this thread and others. This one calculates too and cannot hand out work meanwhile, as a pool
 * would need, so each thread takes its next share from a shared counter.
 */
export function onThreads(crew: Crew, day?: string): Spread {
  return async (study, shares, onDone) => {
    const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const results = shares.map((): ShareResult | undefined => undefined);
    const record = ([place, result]: Done) => {
      results[place] = result;
      onDone(shares[place]);
    };
    let ports: { port: MessagePort; decode: (message: Message) => Done }[] | undefined;
    const assign = () => {
      if (ports || !(crew.hasStarted || crew.threads !== undefined || performance.now() > START_AFTER_MS)) return;
      ports = crew.take(shares.length - Atomics.load(next, 0) - 1).map((worker) => {
        const { port1: own, port2: port } = new MessageChannel();
        const assignment: Assignment = { path: crew.path, day, snapshot: study.snapshot(), shares, next, port };
        worker.postMessage(assignment, [port]);
        return { port: own, decode: decoder() };
      });
    };
    const collect = () => {
      for (const { port, decode } of ports ?? [])
        for (let got; (got = receiveMessageOnPort(port));) record(decode(got.message as Message));
      if (crew.failure) throw crew.failure;
    };
    try {
      assign();
      for await (const done of takeShares(study, { shares, next })) {
        record(done);
        assign();
        await setImmediate();
        collect();
      }
      for (; ; await setTimeout(POLL_MS)) {
        collect();
        const needed = results.slice(0, results.findIndex((result) => result?.fault) + 1 || shares.length);
        if (needed.every((result) => result !== undefined)) return needed;
      }
    } finally {
      Atomics.store(next, 0, shares.length);
      for (const { port } of ports ?? []) port.close();
    }
  };
}
