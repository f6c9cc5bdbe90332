import { InputError } from '@tieline/market';
import { CalculationEntity, isOutage, messageOf, outlastOutage } from '@tieline/platform';
import type { JobAttempt, ServiceContext } from '@tieline/platform';
import { In, TypeORMError } from 'typeorm';
import type { EntityManager } from 'typeorm';
import type { Threads } from '../threads/threads';
import { recipeOf } from './recipe';
import { CALCULATION_QUEUE, isUnderWay, lockCalculation } from './request';

/** A calculation that kills its worker would otherwise go round for ever. */
export const MOST_ATTEMPTS = 4;
const WATCH_MS = 500;

type Ending = Pick<CalculationEntity, 'status'> & Partial<Pick<CalculationEntity, 'error' | 'runId'>>;

/**
 * Runs the queued calculations. A job may come twice, but a calculation ends once: its results and its status are
 * committed together, under its row's lock.
 */
export class Runner {
  constructor(
    private readonly context: ServiceContext,
    private readonly threads: Threads,
  ) {}

  start(): Promise<void> {
    return this.context.jobs.work<{ calculationId: number }>(CALCULATION_QUEUE, ({ calculationId }, attempt) =>
      this.handle(calculationId, attempt),
    );
  }

  private async handle(id: number, { signal }: JobAttempt): Promise<void> {
    const { database, store, log, productVersion } = this.context;
    const calculation = await this.begin(id);
    if (!calculation) return;
    const { process, attempts } = calculation;
    log.info({ run: id, process, attempts }, 'run started');
    const watch = this.watch(calculation, signal);
    try {
      const recipe = await outlastOutage(watch.signal, () => recipeOf(this.context, calculation));
      const run = await this.threads.run('calculate', { ...recipe, productVersion }, watch);
      // An outage costs neither the results nor an attempt.
      await outlastOutage(watch.signal, () =>
        this.end(id, async (manager) => ({
          status: 'succeeded',
          error: null,
          runId: (await store.save(manager, `calculation ${id}`, run)).id,
        })),
      );
    } catch (error) {
      if (error instanceof InputError)
        return await this.end(id, () => Promise.resolve({ status: 'failed', error: error.message }));
      if (watch.signal.aborted && !signal.aborted) return;
      // A shutdown is no fault of the calculation's, and does not count.
      const note = signal.aborted ? { attempts: attempts - 1 } : { error: publicCause(error) };
      if (!signal.aborted) log.error({ err: error, run: id, attempts }, 'run attempt failed');
      await database.manager.update(
        CalculationEntity,
        { id, status: 'running', attempts },
        { ...note, status: 'queued', progress: null },
      );
      throw error;
    } finally {
      watch.stop();
    }
  }

  private async begin(id: number): Promise<CalculationEntity | undefined> {
    const calculation = await this.context.database.manager.transaction(async (manager) => {
      const own = await lockCalculation(manager, id);
      return isUnderWay(own)
        ? manager.save(Object.assign(own, { status: 'running', attempts: own.attempts + 1, progress: null }))
        : undefined;
    });
    if (!calculation || calculation.attempts <= MOST_ATTEMPTS) return calculation;
    const error = `given up after ${MOST_ATTEMPTS} attempts: ${calculation.error ?? 'its worker has died each time, perhaps for lack of memory'}`;
    await this.end(id, () => Promise.resolve({ status: 'failed', error, attempts: MOST_ATTEMPTS }));
    return undefined;
  }

  /** Writes the progress, and ends the thread once the calculation is cancelled or another worker has ended it. */
  private watch({ id }: CalculationEntity, shutdown: AbortSignal) {
    const { database } = this.context;
    const controller = new AbortController();
    const abort = () => controller.abort();
    let progress: CalculationEntity['progress'] = null;
    let isWriting = false;
    const timer = setInterval(() => {
      if (isWriting) return;
      isWriting = true;
      database.manager
        .update(CalculationEntity, { id, status: In(['queued', 'running']) }, { progress })
        // The calculation goes on through an outage.
        .then(
          ({ affected }) => affected === 0 && abort(),
          () => undefined,
        )
        .finally(() => (isWriting = false));
    }, WATCH_MS);
    shutdown.addEventListener('abort', abort);
    if (shutdown.aborted) abort();
    return {
      signal: controller.signal,
      progress: (step: string, done: number, total: number) => void (progress = { step, done, total }),
      stop: () => {
        clearInterval(timer);
        shutdown.removeEventListener('abort', abort);
      },
    };
  }

  private async end(id: number, ending: (manager: EntityManager) => Promise<Ending>): Promise<void> {
    const { database, clock, log } = this.context;
    const ended = await database.manager.transaction(async (manager) => {
      const calculation = await lockCalculation(manager, id);
      return (
        isUnderWay(calculation) &&
        manager.save(Object.assign(calculation, await ending(manager), { progress: null, endedAt: clock.now() }))
      );
    });
    if (ended) log.info({ run: id, process: ended.process, status: ended.status, error: ended.error }, 'run ended');
  }
}

/** Users see it, so a database's own words stay in the log. */
function publicCause(error: unknown): string {
  const isOfStore = error instanceof TypeORMError || isOutage(error);
  return isOfStore ? 'the database has failed; the log has the cause' : messageOf(error);
}
