import { Refusal } from '@tieline/platform';
import type { EntityManager } from 'typeorm';

/**
 * Refuses a day that retention has reached: what is left of it would give wrong results. Until the caller's
 * transaction ends, retention reaches no further day.
 */
export async function expectKept(manager: EntityManager, day: string): Promise<void> {
  const [{ first }] = await manager.query<{ first: string | null }[]>(
    'SELECT first_kept_day::text AS first FROM retention FOR SHARE',
  );
  if (first !== null && day < first)
    throw new Refusal('NOT_FOUND', `this needs ${day}, and the days before ${first} are no longer kept`);
}
