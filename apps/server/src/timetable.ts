import type { Operations } from '@tieline/operations';
import { messageOf } from '@tieline/platform';
import type { ServiceContext } from '@tieline/platform';
import { setTimeout as sleep } from 'node:timers/promises';

const TICK_MS = 500;

/** Drives the deliveries until the signal. A round that fails, as in an outage, is made up for by the next. */
export async function keepTimetable(
  { log }: ServiceContext,
  { deliveries }: Operations,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    await deliveries
      .tick()
      .catch((error: unknown) => log.warn({ cause: messageOf(error) }, 'the timetable cannot be read'));
    await sleep(TICK_MS, undefined, { signal }).catch(() => undefined);
  }
}
