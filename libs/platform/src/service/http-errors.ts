import { Catch, HttpException } from '@nestjs/common';
import type { ArgumentsHost, ExceptionFilter } from '@nestjs/common';
import type { ErrorRequestHandler, Response } from 'express';
import { notesOf } from '../monitoring/request-notes';
import { publicError } from '../public-error';
import type { ErrorLog, PublicError } from '../public-error';
import { Refusal } from '../refusal';

const RETRY_SECONDS = '2';

const STATUS: Readonly<Record<PublicError['code'], number>> = {
  BAD_USER_INPUT: 400,
  BAD_REQUEST: 400,
  TOO_COMPLEX: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LATE: 409,
  TOO_LARGE: 413,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNREADABLE_RESULT: 500,
  UNAVAILABLE: 503,
};

export function tooLarge(limitBytes: number): Refusal {
  return new Refusal('TOO_LARGE', `the request is larger than the limit of ${limitBytes} bytes`);
}

function describe(error: unknown, log: ErrorLog): PublicError & { status: number } {
  // Those of Express and its body parser.
  const { status, expose, limit } = (error ?? {}) as { status?: number; expose?: boolean; limit?: number };
  if (error instanceof Error && status && status < 500 && !limit && (expose || error instanceof HttpException))
    return { status, code: status === 404 ? 'NOT_FOUND' : 'BAD_REQUEST', message: error.message };
  const known = publicError(status === 413 && limit ? tooLarge(limit) : error, log);
  return { ...known, status: STATUS[known.code] };
}

/** Answers a fault outside GraphQL in the shape of GraphQL's errors. */
function sendError(response: Response, error: unknown, log: ErrorLog): void {
  // A client that has left a download is no fault of ours.
  if (response.destroyed && (error as NodeJS.ErrnoException | null)?.code === 'ERR_STREAM_PREMATURE_CLOSE') return;
  const { status, code, message } = describe(error, log);
  notesOf(response).errors = [code];
  // A download that has begun must not look complete.
  if (response.headersSent) return void response.destroy();
  if (status === 401) response.set('WWW-Authenticate', 'Bearer');
  if (status === 503) response.set('Retry-After', RETRY_SECONDS);
  for (const header of ['Content-Disposition', 'Content-Encoding', 'ETag']) response.removeHeader(header);
  response
    .status(status)
    .set('Cache-Control', 'no-store')
    .type('json')
    .json({ errors: [{ message, extensions: { code } }] });
}

/** The last handler of a router. Express's own would show the stack. */
export function errorHandler(log: ErrorLog): ErrorRequestHandler {
  return (error, _request, response, _next) => sendError(response, error, log);
}

@Catch()
export class HttpErrorFilter implements ExceptionFilter {
  constructor(private readonly log: ErrorLog) {}

  catch(error: unknown, host: ArgumentsHost): void {
    if (host.getType() !== 'http') throw error;
    sendError(host.switchToHttp().getResponse<Response>(), error, this.log);
  }
}
