import { pino } from 'pino';
import type { DestinationStream, Logger } from 'pino';
import { messageOf } from '../message-of';

/** Not all its properties: a failed query carries its parameters, which may be bids or the secret. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: messageOf(error) };
  const { name: type, code, stack, cause } = error as NodeJS.ErrnoException;
  return { type, message: messageOf(error), code, stack, cause: cause === undefined ? undefined : messageOf(cause) };
}

/** One JSON object a line, on standard error. Standard output is for the person who has started the process. */
export function createLog(level: string, to: DestinationStream = pino.destination({ dest: 2, sync: true })): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    to,
  );
}
