import { CalculationEntity } from '@tieline/platform';
import type { ServiceContext } from '@tieline/platform';
import { In } from 'typeorm';

const WATCH_MS = 500;

/** Writes a job's progress, if it has any. Aborts once the calculation is cancelled or another worker has ended it. */
export function watchCalculation({ database }: ServiceContext, id: number, shutdown: AbortSignal) {
  const controller = new AbortController();
  const abort = () => controller.abort();
  const where = { id, status: In(['queued', 'running']) };
  let progress: CalculationEntity['progress'] = null;
  let isAsking = false;
  const goesOn = async () =>
    progress
      ? (await database.manager.update(CalculationEntity, where, { progress })).affected !== 0
      : database.manager.existsBy(CalculationEntity, where);
  const timer = setInterval(() => {
    if (isAsking) return;
    isAsking = true;
    goesOn()
      // The calculation goes on through an outage.
      .then(
        (isWanted) => isWanted || abort(),
        () => undefined,
      )
      .finally(() => (isAsking = false));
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
