import { Catch, HttpException } from '@nestjs/common';
import type { ArgumentsHost, ExceptionFilter } from '@nestjs/common';
import { InputError } from '@tieline/market';
import type { Response } from 'express';
import type { Logger } from 'pino';
import { Refusal } from '../refusal';
import type { RefusalCode } from '../refusal';

const STATUS: Readonly<Record<RefusalCode, number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LATE: 409,
};

function describe(error: unknown): [status: number, code: string, message: string] | undefined {
  if (error instanceof Refusal) return [STATUS[error.code], error.code, error.message];
  if (error instanceof InputError) return [400, 'BAD_USER_INPUT', error.message];
  if (error instanceof HttpException && error.getStatus() < 500)
    return [error.getStatus(), error.getStatus() === 404 ? 'NOT_FOUND' : 'BAD_REQUEST', error.message];
  // The body parser's own.
  const { status, expose, message, limit } = (error ?? {}) as {
    status?: number;
    expose?: boolean;
    message: string;
    limit?: number;
  };
  if (status === 413) return [status, 'TOO_LARGE', `the request is larger than ${limit} bytes`];
  return status && expose ? [status, 'BAD_REQUEST', message] : undefined;
}

/** Answers a fault outside GraphQL in the shape of GraphQL's errors. */
export function sendError(response: Response, error: unknown, log: Logger): void {
  const known = describe(error);
  if (!known) log.error({ err: error }, 'a request has failed');
  // A download that has begun must not look complete.
  if (response.headersSent) return void response.destroy();
  const [status, code, message] = known ?? [
    500,
    'INTERNAL_SERVER_ERROR',
    'the service failed to answer; its log has the cause',
  ];
  if (status === 401) response.set('WWW-Authenticate', 'Bearer');
  response.removeHeader('Content-Disposition');
  response
    .status(status)
    .type('json')
    .json({ errors: [{ message, extensions: { code } }] });
}

@Catch()
export class HttpErrorFilter implements ExceptionFilter {
  constructor(private readonly log: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    if (host.getType() !== 'http') throw error;
    sendError(host.switchToHttp().getResponse<Response>(), error, this.log);
  }
}
