import type { RequestHandler } from 'express';
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import type { Metrics } from './metrics';
import { notesOf } from './request-notes';

/** nginx's status for a client that has left before the end of the answer. */
const CUT_SHORT = 499;
const LONGEST_TEXT = 200;
const ROUTINE = ['health', 'metrics'];

/** Logs and measures each request. Headers, query strings and bodies stay out, since they hold tokens and bids. */
export function observeRequests(log: Logger, metrics: Metrics): RequestHandler {
  return (request, response, next) => {
    const [start, id, { method, path }] = [performance.now(), randomUUID(), request];
    notesOf(response).address = request.ip;
    response.set('X-Request-Id', id).once('close', () => {
      const { address, route = 'other', session, operation, errors } = notesOf(response);
      const status = response.writableFinished ? response.statusCode : CUT_SHORT;
      const ms = performance.now() - start;
      metrics.countRequest({ route, method, status, seconds: ms / 1000 });
      metrics.countErrors(errors ?? []);
      log[ROUTINE.includes(route) && status === 200 ? 'debug' : 'info'](
        {
          id,
          method,
          path: path.slice(0, LONGEST_TEXT),
          status,
          ms: Math.round(ms),
          address,
          subject: session?.subject,
          role: session?.role,
          operation: operation?.slice(0, LONGEST_TEXT),
          errors,
        },
        'request',
      );
    });
    next();
  };
}
