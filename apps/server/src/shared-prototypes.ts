import type { Express } from 'express';
import { IncomingMessage, ServerResponse } from 'node:http';
import type { ServerOptions } from 'node:http';

/**
 * Each Express app gives a request and its response another prototype, which slows all that V8 does with them later.
 * With these options a server makes them with the one prototype that all the apps then have. The host's settings hold.
 */
export function sharePrototypes(host: Express, apps: readonly Pick<Express, 'request' | 'response'>[]): ServerOptions {
  class Request extends IncomingMessage {}
  class Response<Own extends IncomingMessage> extends ServerResponse<Own> {}
  const request = Object.setPrototypeOf(Request.prototype, host.request) as Express['request'];
  const response = Object.setPrototypeOf(Response.prototype, host.response) as Express['response'];
  for (const app of [host, ...apps]) Object.assign(app, { request, response });
  return { IncomingMessage: Request, ServerResponse: Response };
}
