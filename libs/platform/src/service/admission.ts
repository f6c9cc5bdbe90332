import type { RequestHandler } from 'express';
import { GraphQLError } from 'graphql';
import { parseWithinLimits } from '../limits/query-size';
import { notesOf } from '../monitoring/request-notes';
import { tooLarge } from './http-errors';
import type { ProcessContext } from './process-context';

/** Counts a request against its token's subject, or else against its address. `needsToken` then refuses a stranger. */
export function admission({ tokens, rate }: ProcessContext, needsToken: boolean): RequestHandler {
  if (!needsToken) return rate.middleware;
  return async (request, response, next) => {
    let refusal: unknown;
    try {
      notesOf(response.set('Cache-Control', 'no-store')).session = await tokens.verify(request.headers.authorization);
    } catch (error) {
      refusal = error;
    }
    await rate.middleware(request, response, (overRate?: unknown) => next(overRate ?? refusal));
  };
}

/** The body parser would wait for the whole body before it refuses it. */
export function declaredSizeLimit(limitBytes: number): RequestHandler {
  return (request, _response, next) =>
    next(Number(request.headers['content-length']) > limitBytes ? tooLarge(limitBytes) : undefined);
}

/** Apollo has no hook between parsing and validation that may refuse. It reports the faults of syntax itself. */
export function querySizeLimit(mostDepth: number): RequestHandler {
  return (request, _response, next) => {
    const { query } = ((request.method === 'POST' ? request.body : request.query) ?? {}) as { query?: unknown };
    try {
      if (typeof query === 'string') parseWithinLimits(query, mostDepth);
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
    }
    next();
  };
}
