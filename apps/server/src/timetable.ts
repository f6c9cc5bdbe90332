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
  let lastCause: string | undefined;
  while (!signal.aborted) {
    const cause = await deliveries.tick().then(() => undefined, messageOf);
    if (cause !== undefined && cause !== lastCause) log.warn({ cause }, 'the timetable cannot be read');
    if (cause === undefined && lastCause !== undefined) log.info('the timetable runs again');
    lastCause = cause;
    await sleep(TICK_MS, undefined, { signal }).catch(() => undefined);
  }
}
