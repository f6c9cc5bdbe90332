import { InputError } from '@tieline/market';
import { messageOf, outlastOutage, SubmissionEntity } from '@tieline/platform';
import type { ServiceContext } from '@tieline/platform';
import { UnreadableResultError } from '@tieline/platform/packing';
import type { Progress } from '@tieline/processes';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { pieceAt, shareResultAt } from '../shares/share-store';
import type { Question } from './stored';
import type { Answer, Envelope, Outcome, Tasks } from './worker';

const IDLE_MS = 60_000;

export interface TaskOptions {
  /** Ends the thread. A task that has one waits out an outage of the database. */
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
}

/** The content of an accepted submission, gzipped. */
export async function contentOf({ database }: ServiceContext, id: number): Promise<Uint8Array> {
  const { gzipped } = await database.manager.findOneOrFail(SubmissionEntity, {
    where: { id },
    select: { id: true, gzipped: true },
  });
  if (!gzipped) throw new InputError(`submission ${id} was refused, and its content is not kept`);
  return gzipped;
}

function answerTo(context: ServiceContext, { name, given }: Exclude<Question, { name: 'progress' }>): Promise<unknown> {
  if (name === 'result') return context.store.packed(...given);
  if (name === 'share') return shareResultAt(context.database.manager, ...given);
  if (name === 'piece') return pieceAt(context.database.manager, ...given);
  return contentOf(context, ...given);
}

/** Keeps all work on studies off the event loop. */
export class Threads {
  private readonly pool: Piscina<Envelope, Outcome<unknown>>;

  constructor(
    private readonly context: ServiceContext,
    entry: URL,
    maxThreads: number,
    niceIncrement = 0,
  ) {
    this.pool = new Piscina({ filename: entry.href, minThreads: 0, maxThreads, idleTimeout: IDLE_MS, niceIncrement });
    this.pool.on('error', (error) => context.log.error({ err: error }, 'a worker thread has failed'));
  }

  async run<Name extends keyof Tasks>(
    name: Name,
    given: Parameters<Tasks[Name]>[0],
    { signal, progress }: TaskOptions = {},
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const { port1: own, port2: port } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const reply = (answer: Answer) => {
      own.postMessage(answer);
      Atomics.store(answered, 0, 1);
      Atomics.notify(answered, 0);
    };
    let storeFault: unknown;
    own.on('message', (question: Question) => {
      if (question.name === 'progress') return progress?.(...question.given);
      const read = () => answerTo(this.context, question);
      (signal ? outlastOutage(signal, read) : read()).then(
        (value) => reply({ value }),
        (error: unknown) => reply({ failure: messageOf((storeFault = error)) }),
      );
    });
    try {
      const outcome = await this.pool.run({ name, given, port, answered }, { signal, transferList: [port] as never });
      if ('inputError' in outcome) throw new InputError(outcome.inputError);
      if ('unreadable' in outcome) throw new UnreadableResultError(outcome.unreadable);
      return outcome.value as Awaited<ReturnType<Tasks[Name]>>;
    } catch (error) {
      // The thread has only its words, and the caller needs its class.
      throw storeFault ?? error;
    } finally {
      own.close();
    }
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
