import { InputError } from '@tieline/market';
import { setTimeout as sleep } from 'node:timers/promises';

const MOST_TRIES = 5;
const LONGEST_WAIT_SECONDS = 5;
/** Faults of the service, as against refusals. */
const FAILURES = ['INTERNAL_SERVER_ERROR', 'UNREADABLE_RESULT'];

export interface ServiceOptions {
  readonly url: string;
  readonly token?: string;
}

interface Answer<Data> {
  readonly data?: Data;
  readonly errors?: readonly { message: string; extensions?: { code?: string } }[];
}

/** The service has refused one request. The next may well be taken. */
export class RequestRefused extends InputError {}

function answerIn<Data>(body: Buffer): Answer<Data> {
  try {
    return (JSON.parse(body.toString()) as Answer<Data> | null) ?? {};
  } catch {
    return {};
  }
}

/** The CCC's service, as the bearer of a token sees it. */
export class ServiceClient {
  private readonly url: string;
  private readonly authorization: string;

  constructor({ url, token = '' }: ServiceOptions) {
    const parsed = /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url) : undefined;
    if (!parsed || parsed.username || parsed.password)
      throw new InputError('--url: expected an address like http://127.0.0.1:4000, without a user or password');
    if (token.trim() === '') throw new InputError('give --token or set TIELINE_TOKEN; `tieline token` makes one');
    // Otherwise fetch would refuse it, and quote it.
    if (!/^[\x21-\x7e]+$/.test(token.trim())) throw new InputError('the token has blanks or other stray characters');
    this.url = parsed.origin + parsed.pathname.replace(/(\/(ccc\/|rcc\/)?graphql)?\/*$/, '');
    this.authorization = `Bearer ${token.trim()}`;
  }

  async ask<Data>(query: string, variables: object = {}): Promise<Data> {
    const { response, body } = await this.send('/ccc/graphql', JSON.stringify({ query, variables }));
    const { data, errors } = answerIn<Data>(body);
    if (!response.ok || errors || !data) throw this.errorOf(response, body);
    return data;
  }

  async download(path: string): Promise<Buffer> {
    const { response, body } = await this.send(path);
    if (!response.ok) throw this.errorOf(response, body);
    return body;
  }

  /** All that the commands ask is harmless to repeat. */
  private async send(path: string, json?: string): Promise<{ response: Response; body: Buffer }> {
    for (let tries = 1; ; tries++) {
      const { response, body } = await this.sendOnce(path, json);
      const isBusy =
        [429, 503].includes(response.status) ||
        (json !== undefined && answerIn(body).errors?.[0]?.extensions?.code === 'UNAVAILABLE');
      if (!isBusy) return { response, body };
      if (tries === MOST_TRIES) {
        const cause = answerIn(body).errors?.[0]?.message ?? `HTTP ${response.status}`;
        throw new InputError(`the service at ${this.url} is still busy after ${tries} tries: ${cause}`);
      }
      const asked = Number(response.headers.get('retry-after') ?? NaN);
      await sleep(1000 * Math.min(asked >= 0 ? asked : tries, LONGEST_WAIT_SECONDS));
    }
  }

  private async sendOnce(path: string, json?: string): Promise<{ response: Response; body: Buffer }> {
    try {
      const response = await fetch(this.url + path, {
        method: json === undefined ? 'GET' : 'POST',
        headers: { authorization: this.authorization, ...(json && { 'content-type': 'application/json' }) },
        body: json,
        // The files go to the address that was given, and to no other.
        redirect: 'manual',
      });
      return { response, body: Buffer.from(await response.arrayBuffer()) };
    } catch (error) {
      const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      throw new InputError(
        `no service answers at ${this.url} (${code ?? message}); start one with \`tieline serve\`, or give --url`,
      );
    }
  }

  private errorOf({ status }: Response, body: Buffer): Error {
    const { message, extensions: { code } = {} } = answerIn(body).errors?.[0] ?? {};
    if (code === 'UNAUTHENTICATED') return new InputError(`the service at ${this.url} refuses the token: ${message}`);
    if (status === 413) return new RequestRefused(message ?? 'the request is too large');
    if (!message || !code)
      return new InputError(`what answers at ${this.url} is no Tieline service (HTTP ${status}); check --url`);
    return FAILURES.includes(code) ? new Error(message) : new RequestRefused(message);
  }
}
