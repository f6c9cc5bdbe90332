import { InputError } from '@tieline/market';
import type { Logger } from 'pino';
import { QueryFailedError } from 'typeorm';
import { isOutage } from './database/outage';
import { messageOf } from './message-of';
import { Refusal } from './refusal';
import type { RefusalCode } from './refusal';
import { UnreadableResultError } from './runs/packed-table';

export type ErrorLog = Pick<Logger, 'error' | 'warn'>;

export interface PublicError {
  readonly code: RefusalCode | 'BAD_USER_INPUT' | 'BAD_REQUEST' | 'UNREADABLE_RESULT' | 'INTERNAL_SERVER_ERROR';
  readonly message: string;
}

/** PostgreSQL's codes for a NUL in a text and in JSON. */
const UNSTORABLE_TEXT = ['22021', '22P05'];

/** What a client learns of an error: the cause if it can act on it. Faults of ours go to the log only. */
export function publicError(error: unknown, log: ErrorLog): PublicError {
  if (error instanceof Refusal) {
    if (error.cause) log.warn({ err: error.cause }, error.message);
    return { code: error.code, message: error.message };
  }
  if (error instanceof InputError) return { code: 'BAD_USER_INPUT', message: error.message };
  if (isOutage(error)) {
    log.warn({ cause: messageOf(error) }, 'the database does not answer');
    return { code: 'UNAVAILABLE', message: 'the database does not answer at the moment; try again shortly' };
  }
  if (error instanceof QueryFailedError && UNSTORABLE_TEXT.includes((error as { code?: string }).code ?? ''))
    return { code: 'BAD_USER_INPUT', message: 'a text holds a character that cannot be stored, such as NUL' };
  log.error({ err: error }, 'a request has failed');
  if (error instanceof UnreadableResultError) return { code: 'UNREADABLE_RESULT', message: error.message };
  return { code: 'INTERNAL_SERVER_ERROR', message: 'the service failed to answer; its log has the cause' };
}
