import { InputError } from '@tieline/market';
import { isOutage, messageOf } from '@tieline/platform';
import type { CalculationEntity, ServiceContext } from '@tieline/platform';
import { UnreadableResultError } from '@tieline/platform/packing';
import { TypeORMError } from 'typeorm';
import type { EntityManager } from 'typeorm';
import { dropRounds } from '../shares/share-store';
import { isUnderWay, lockCalculation } from './request';

/** A calculation or a share that kills its worker would otherwise go round for ever. */
export const MOST_ATTEMPTS = 4;

type Ending = Pick<CalculationEntity, 'status'> & Partial<Pick<CalculationEntity, 'error' | 'runId' | 'attempts'>>;

/** A job may come twice, but a calculation ends once: its results and its status are committed under its row's lock. */
export async function endCalculation(
  { database, clock, log }: ServiceContext,
  id: number,
  ending: (manager: EntityManager) => Ending | Promise<Ending>,
): Promise<void> {
  const ended = await database.manager.transaction(async (manager) => {
    const calculation = await lockCalculation(manager, id);
    if (!isUnderWay(calculation)) return undefined;
    Object.assign(calculation, await ending(manager), { progress: null, endedAt: clock.now() });
    await dropRounds(manager, id);
    return manager.save(calculation);
  });
  if (ended) log.info({ run: id, process: ended.process, status: ended.status, error: ended.error }, 'run ended');
}

export function giveUp(context: ServiceContext, id: number, lastCause: string | null): Promise<void> {
  const cause = lastCause ?? 'its worker has died each time, perhaps for lack of memory';
  const error = `given up after ${MOST_ATTEMPTS} attempts: ${cause}`;
  return endCalculation(context, id, () => ({ status: 'failed', error, attempts: MOST_ATTEMPTS }));
}

/** Another attempt would meet the same. */
export function isFinal(error: unknown): error is Error {
  return error instanceof InputError || error instanceof UnreadableResultError;
}

/** Users see it, so a database's own words stay in the log. */
export function publicCause(error: unknown): string {
  const isOfStore = error instanceof TypeORMError || isOutage(error);
  return isOfStore ? 'the database has failed; the log has the cause' : messageOf(error);
}
