import { addDays, dayOf, mtuAt } from '@tieline/market';
import { removeDaysBefore } from '@tieline/operations';
import { messageOf } from '@tieline/platform';
import type { ServiceContext } from '@tieline/platform';
import { setTimeout as sleep } from 'node:timers/promises';

const ROUND_MS = 3_600_000;

/** Removes the days that are more than `days` past, at once and then every hour, until the signal. */
export async function keepRetention(context: ServiceContext, days: number, signal: AbortSignal): Promise<void> {
  const round = async () => {
    // The earlier of two clocks, so that neither a rehearsal nor one wrong clock removes anything early.
    const [{ now }] = await context.database.manager.query<{ now: Date }[]>('SELECT now()');
    const today = dayOf(mtuAt(Math.min(now.getTime(), context.clock.now().getTime())));
    const before = addDays(today, -days);
    await removeDaysBefore(context, before, signal);
    if (!signal.aborted) context.log.info({ before }, 'old days removed');
  };
  while (!signal.aborted) {
    await round().catch((error: unknown) =>
      context.log.warn({ cause: messageOf(error) }, 'old days cannot be removed'),
    );
    await sleep(ROUND_MS, undefined, { signal }).catch(() => undefined);
  }
}
