import { setTimeout as sleep } from 'node:timers/promises';
import { QueryFailedError, QueryRunnerAlreadyReleasedError } from 'typeorm';

const RETRY_MS = 500;

/** The network's, and PostgreSQL's: a connection's faults, a shutdown, a start, no free connection, a standby. */
const CODES =
  /^(ECONN(REFUSED|RESET|ABORTED)|EPIPE|ETIMEDOUT|E(HOST|NET)(UNREACH|DOWN)|ENOTFOUND|EAI_AGAIN|08(?!P01)...|57P0[1-3]|53300|25P03|25006)$/;
/** `pg` gives these no code. */
const MESSAGES = /^(Connection terminated|timeout exceeded when trying to connect|timeout expired)|is not queryable$/;

/** Whether the database was out of reach, so that the same may succeed later. */
export function isOutage(error: unknown): boolean {
  // TypeORM releases a transaction's connection when it breaks between two statements.
  if (error instanceof QueryRunnerAlreadyReleasedError) return true;
  if (error instanceof QueryFailedError) return isOutage(error.driverError);
  if (error instanceof AggregateError) return error.errors.some(isOutage);
  if (!(error instanceof Error)) return false;
  return CODES.test((error as NodeJS.ErrnoException).code ?? '') || MESSAGES.test(error.message);
}

/** Repeats an act, which must be harmless to repeat, until the database is back or the signal aborts. */
export async function outlastOutage<Result>(signal: AbortSignal, act: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await act();
    } catch (error) {
      if (!isOutage(error) || signal.aborted) throw error;
      await sleep(RETRY_MS, undefined, { signal });
    }
  }
}
