import { audit, TIMETABLE } from '@tieline/platform';
import type { ServiceContext } from '@tieline/platform';
import type { EntityManager } from 'typeorm';
import { WITHHELD_CNECS } from '../withholding/withholdings';

const IS_PAST = 'day < (SELECT first_kept_day FROM retention)';

/** A kept period keeps all runs of its days, because they tell which names its reports must withhold. */
const UNNEEDED_CALCULATION = `SELECT id, run_id AS "runId" FROM calculation own
  WHERE ${IS_PAST} AND status NOT IN ('queued', 'running')
    AND (run_id IS NULL OR run_id NOT IN (SELECT unnest(source_run_ids) FROM calculation))
    AND NOT EXISTS (SELECT FROM calculation period WHERE period.region = own.region AND period.first_day <= own.day
                    AND period.day >= (SELECT first_kept_day FROM retention))
  LIMIT 1`;

/** A list of withheld CNECs holds for all later days. */
const REMOVE_SUBMISSIONS = `DELETE FROM submission WHERE id IN (
  SELECT id FROM submission WHERE ${IS_PAST} AND dataset <> $1
  EXCEPT SELECT unnest(submission_ids) FROM calculation LIMIT 100)`;

async function closeDays(manager: EntityManager, firstKeptDay: string, now: Date): Promise<void> {
  const [, moved] = await manager.query<[unknown, number]>(
    'UPDATE retention SET first_kept_day = $1 WHERE first_kept_day IS NULL OR first_kept_day < $1',
    [firstKeptDay],
  );
  if (moved === 0) return;
  for (const table of ['publication', 'notice', 'delivery'])
    await manager.query(`DELETE FROM ${table} WHERE ${IS_PAST}`);
  await audit(manager, now, TIMETABLE, 'remove-days', { before: firstKeptDay });
}

async function removeCalculation(manager: EntityManager): Promise<boolean> {
  const found = (await manager.query<{ id: number; runId: number | null }[]>(UNNEEDED_CALCULATION)).at(0);
  if (!found) return false;
  await manager.query('DELETE FROM calculation WHERE id = $1', [found.id]);
  await manager.query('DELETE FROM run_result WHERE run_id = $1', [found.runId]);
  await manager.query('DELETE FROM run WHERE id = $1', [found.runId]);
  return true;
}

async function removeSubmissions(manager: EntityManager): Promise<boolean> {
  const [, count] = await manager.query<[unknown, number]>(REMOVE_SUBMISSIONS, [WITHHELD_CNECS]);
  return count > 0;
}

/**
 * Removes the days before one, except what a kept run has read. The days are closed first, so nothing new can come to
 * need them. The rest goes in short transactions: it may be cut short, repeated, and done by many processes at once.
 */
export async function removeDaysBefore(
  { database, clock }: Pick<ServiceContext, 'database' | 'clock'>,
  firstKeptDay: string,
  signal?: AbortSignal,
): Promise<void> {
  const removing = <Result>(act: (manager: EntityManager) => Promise<Result>) =>
    database.manager.transaction(async (manager) => {
      await manager.query(`SET LOCAL tieline.removing = 'on'`);
      return act(manager);
    });
  await removing((manager) => closeDays(manager, firstKeptDay, clock.now()));
  for (const remove of [removeCalculation, removeSubmissions]) {
    let hasRemoved = true;
    while (hasRemoved && !signal?.aborted) hasRemoved = await removing(remove);
  }
}
