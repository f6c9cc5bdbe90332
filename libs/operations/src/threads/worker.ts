// The entry of the worker threads.
import { InputError } from '@tieline/market';
import { UnreadableResultError } from '@tieline/platform/packing';
import { receiveMessageOnPort } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import { calculate, calculateShare, exportStudy } from '../calculations/calculate';
import { compare } from '../calculations/compare';
import { renderReport } from '../calculations/render-report';
import { valueCurves } from '../calculations/value-curves';
import { check } from '../inputs/check';
import { bidCurves, reserveBidIds } from '../inputs/read-input';
import { previewValidation, validationRows } from '../validation/preview';
import { findWithheld } from '../withholding/withheld';
import type { Question, Stored } from './stored';

const TASKS = {
  bidCurves,
  calculate,
  calculateShare,
  check,
  compare,
  exportStudy,
  findWithheld,
  previewValidation,
  renderReport,
  reserveBidIds,
  validationRows,
  valueCurves,
};
export type Tasks = typeof TASKS;

export interface Envelope {
  readonly name: keyof Tasks;
  readonly given: unknown;
  readonly port: MessagePort;
  /** Set once an answer is on the port. */
  readonly answered: Int32Array;
}

/** An error's class does not survive the way between threads. */
export type Outcome<Value> =
  { readonly value: Value } | { readonly inputError: string } | { readonly unreadable: string };
export type Answer = { readonly value: unknown } | { readonly failure: string };

/** Studies read their files without waiting, so the thread sleeps until the answer is there. */
function storedBehind({ port, answered }: Envelope): Stored {
  const ask = (question: Question) => {
    Atomics.store(answered, 0, 0);
    port.postMessage(question);
    // The notice of the answer before may come only now, and wake the thread too early.
    while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
    const answer = receiveMessageOnPort(port)?.message as Answer;
    if ('failure' in answer) throw new Error(`the store did not answer: ${answer.failure}`);
    return answer.value;
  };
  return {
    submission: (...given) => ask({ name: 'submission', given }) as Uint8Array,
    result: (...given) => ask({ name: 'result', given }) as Uint8Array[],
    share: (...given) => ask({ name: 'share', given }) as Uint8Array,
    piece: (...given) => ask({ name: 'piece', given }) as Uint8Array,
    progress: (...given) => port.postMessage({ name: 'progress', given }),
  };
}

export default async function work(envelope: Envelope): Promise<Outcome<unknown>> {
  try {
    return { value: await TASKS[envelope.name](envelope.given as never, storedBehind(envelope)) };
  } catch (error) {
    if (error instanceof InputError) return { inputError: error.message };
    if (error instanceof UnreadableResultError) return { unreadable: error.message };
    throw error;
  }
}
