// The flows know nothing of k6 or Node. Each of the two gives them a client, so both send and check the same.

export type Service = 'publication' | 'ccc' | 'rcc';

export interface Call {
  /** Groups the figures of like requests. */
  readonly name: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  /** With it, the call is a POST. */
  readonly body?: string;
}

export interface Answer {
  readonly status: number;
  readonly etag?: string;
  readonly text: string;
  json(): unknown;
}

/** Where the services are, and the token of each TSO and role. */
export interface Site {
  readonly addresses: Readonly<Record<Service, string>>;
  readonly tokens: Readonly<Record<string, string>>;
}

export interface Client extends Site {
  send(call: Call): Promise<Answer>;
  /** Records a check. One that fails ends the flow, and shows what was seen. */
  check(name: string, holds: boolean, seen: unknown): void;
  pause(seconds: number): Promise<void>;
  sha256(text: string): string;
}

export interface Operation {
  readonly name: string;
  readonly service: Service;
  /** Whose token it carries. */
  readonly as?: string;
  readonly query: string;
  readonly variables?: object;
}

export const REGION = 'core';
const PATHS = { publication: '/graphql', ccc: '/ccc/graphql', rcc: '/rcc/graphql' };
const POLL_SECONDS = 0.25;
const MOST_POLLS = 2400;
const SHOWN_CHARACTERS = 500;

export function failureOf(name: string, seen: unknown): Error {
  const text = typeof seen === 'string' ? seen : JSON.stringify(seen);
  return new Error(`It does not hold that ${name}: ${String(text).slice(0, SHOWN_CHARACTERS)}`);
}

export function bearer({ tokens }: Site, who?: string): Record<string, string> {
  return who ? { authorization: `Bearer ${tokens[who]}` } : {};
}

export function callOf(site: Site, { name, service, as, query, variables }: Operation): Call {
  const headers = { 'content-type': 'application/json', ...bearer(site, as) };
  return { name, url: site.addresses[service] + PATHS[service], headers, body: JSON.stringify({ query, variables }) };
}

export async function fetchOk(client: Client, call: Call): Promise<Answer> {
  const answer = await client.send(call);
  client.check('a request is answered with 200', answer.status === 200, answer.text || answer.status);
  return answer;
}

/** The data of an answer without errors. */
export async function ask<Data>(client: Client, operation: Operation): Promise<Data> {
  const { data, errors } = (await fetchOk(client, callOf(client, operation))).json() as {
    data: Data;
    errors?: unknown;
  };
  client.check('an answer has no errors', !errors, errors);
  return data;
}

/** Looks again and again until there is something, for ten minutes at most. */
export async function until<Found>(
  client: Client,
  what: string,
  look: () => Promise<Found | undefined>,
): Promise<Found> {
  for (let polls = 0; polls < MOST_POLLS; polls++) {
    const found = await look();
    if (found !== undefined) return found;
    await client.pause(POLL_SECONDS);
  }
  throw failureOf(what, 'the wait is over');
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
