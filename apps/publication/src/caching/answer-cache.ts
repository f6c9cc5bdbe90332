import { Inject, Injectable } from '@nestjs/common';
import { BoundedCache } from '@tieline/operations';
import { notesOf } from '@tieline/platform';
import type { NextFunction, Request, Response } from 'express';
import { createHash } from 'node:crypto';
import { hasAlready, REVALIDATE } from './etag';
import { PublicState } from './public-state';

const KEPT_BYTES = 64 * 2 ** 20;
/** What an entry takes beside its body. A small buffer keeps its whole slab of 8 KiB alive. */
const ENTRY_BYTES = 8 * 2 ** 10;
/** Apollo's answer depends on them: its media type, and its refusal of what a foreign page could send. */
const DECIDING_HEADERS = ['accept', 'content-type', 'apollo-require-preflight', 'x-apollo-operation-name'];

interface Answer {
  readonly body: Buffer;
  readonly type: string;
  readonly etag: string;
  /** For the log. */
  readonly operation?: string;
}

const digestOf = (content: string | Buffer) => createHash('sha256').update(content).digest('base64url');

function keyOf(state: string, request: Request): string {
  const headers = DECIDING_HEADERS.map((name) => request.headers[name]);
  return digestOf(JSON.stringify([state, request.method, request.url, headers, request.body]));
}

/** Lets GraphQL answer. A good answer is held back and returned; any other goes out as it is, and rejects. */
function intercept(response: Response, next: NextFunction): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const send = response.send.bind(response);
    const giveUp = () => reject(new Error('there is no answer to keep'));
    response.once('close', giveUp).send = (text: unknown) => {
      response.send = send;
      const { errors, operation } = notesOf(response);
      if (response.statusCode !== 200 || errors || typeof text !== 'string') {
        giveUp();
        return send(text);
      }
      const body = Buffer.from(text);
      resolve({ body, type: String(response.getHeader('Content-Type')), etag: `"${digestOf(body)}"`, operation });
      return response;
    };
    next();
  });
}

function deliver({ body, type, etag, operation }: Answer, request: Request, response: Response): void {
  notesOf(response).operation = operation;
  const isGet = request.method === 'GET';
  response.setHeader('ETag', etag);
  if (isGet) response.setHeader('Cache-Control', REVALIDATE);
  if (isGet && hasAlready(request, etag)) response.writeHead(304).end();
  else response.writeHead(200, { 'Content-Type': type, 'Content-Length': body.length }).end(body);
}

/** GraphQL's answers as bytes, for as long as nothing public changes. Equal requests at once are answered once. */
@Injectable()
export class AnswerCache {
  private readonly answers = new BoundedCache<Answer>(KEPT_BYTES, ({ body }) => ENTRY_BYTES + body.length);

  constructor(@Inject(PublicState) private readonly state: PublicState) {}

  async handle(request: Request, response: Response, next: NextFunction): Promise<void> {
    response.setHeader('Cache-Control', 'no-store');
    // Without the database nothing is known to be current, and GraphQL reports the outage.
    const state = await this.state.current().catch(() => undefined);
    if (state === undefined) return next();
    let hasAsked = false;
    const ask = () => {
      hasAsked = true;
      return intercept(response, next);
    };
    const answer = await this.answers.get(keyOf(state, request), ask).catch(() => undefined);
    if (answer) deliver(answer, request, response);
    else if (!hasAsked) next();
  }
}
