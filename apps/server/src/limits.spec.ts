import { Installation } from '@tieline/platform/testing';
import type { RunningService } from '@tieline/platform/testing';
import { buildSchema, getIntrospectionQuery } from 'graphql';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { bearer, logOf, metricsOf, PATIENTLY, refusal } from '../test/observe';
import { openSocket } from '../test/sockets';

const RATE = 40;
const SCRAPER = 'a-token-of-the-scraper';
const PING = '{ __typename }';
const DEEP = '{ a { b { c { d { e { f { g } } } } } } }';
const COSTLY = `{ ${Array.from({ length: 30 }, (_, at) => `a${at}: __schema { description }`).join(' ')} }`;

let installation: Installation;
let service: RunningService;
let operator: string;

function post(path: string, body: string | Buffer, headers: Record<string, string> = {}): Promise<Response> {
  return fetch(service.address + path, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: body as BodyInit,
  });
}

const padded = (bytes: number) => JSON.stringify({ query: PING, variables: { pad: 'x'.repeat(bytes) } });

async function statusesOf(count: number, headers: Record<string, string>, path = '/graphql'): Promise<number[]> {
  const responses = await Promise.all(Array.from({ length: count }, () => post(path, padded(0), headers)));
  return responses.map(({ status }) => status).sort();
}

beforeAll(async () => {
  installation = await Installation.create({
    TIELINE_BODY_LIMIT_CCC: '200KiB',
    TIELINE_DEPTH_LIMIT: '6',
    TIELINE_COST_LIMIT: '200000',
    TIELINE_RATE_PER_TOKEN: String(RATE),
    TIELINE_RATE_PER_ADDRESS: String(RATE),
    TIELINE_TRUSTED_PROXIES: '127.0.0.1',
    TIELINE_METRICS_TOKEN: SCRAPER,
  });
  service = await installation.start();
  operator = await installation.token('operator');
});

afterAll(() => installation.remove());

describe('the size of a body', () => {
  it('has a limit for each service', async () => {
    const statusAt = async (path: string, bytes: number) => (await post(path, padded(bytes), bearer(operator))).status;
    expect([await statusAt('/graphql', 100_000), await statusAt('/ccc/graphql', 100_000)]).toEqual([413, 200]);
    expect([await statusAt('/ccc/graphql', 300_000), await statusAt('/rcc/graphql', 300_000)]).toEqual([413, 200]);
  });

  it('is refused before the body is sent', async () => {
    const headers = { ...bearer(operator), 'content-type': 'application/json', 'content-length': 10 ** 9 };
    const sending = request(`${service.address}/ccc/graphql`, { method: 'POST', headers });
    sending.flushHeaders();
    const [response] = await once(sending, 'response');
    sending.destroy();
    expect(response.statusCode).toBe(413);
  });

  it('counts as it is unpacked', async () => {
    const headers = { ...bearer(operator), 'content-encoding': 'gzip' };
    const response = await post('/ccc/graphql', gzipSync(padded(10 ** 7)), headers);
    expect(await response.json()).toEqual(refusal('TOO_LARGE', 'the request is larger than the limit of 204800 bytes'));
  });

  it('is limited on a WebSocket', async () => {
    const socket = await openSocket(service, operator);
    socket.send({ type: 'ping', payload: { pad: 'x'.repeat(300_000) } });
    expect((await socket.closed).code).toBe(1009);
  });
});

describe('a query', () => {
  it.each([
    ['deep', DEEP, 'the query is 7 levels deep, and the limit is 6'],
    ['costly', COSTLY, expect.stringContaining('the query costs 300030, and the limit is 200000')],
  ])('that is too %s is refused by POST, GET and WebSocket', async (_, query, message) => {
    const expected = refusal('TOO_COMPLEX', message);
    for (const response of [
      await post('/graphql', JSON.stringify({ query })),
      await service.get(`/graphql?${new URLSearchParams({ query })}`, { 'apollo-require-preflight': 'yes' }),
    ])
      expect([response.status, await response.json()]).toEqual([400, expected]);
    expect(await (await openSocket(service, operator)).ask(query)).toEqual(expected.errors);
  });

  it.each(['/graphql', '/ccc/graphql', '/rcc/graphql'])('may ask %s for its whole schema', async (path) => {
    const { __schema } = await service.client(path, operator).ask(getIntrospectionQuery());
    // The other services' types are loaded too, and must not show.
    const app = path.split('/').at(-2) || 'publication';
    const committed = buildSchema(readFileSync(new URL(`../../${app}/schema.graphql`, import.meta.url), 'utf8'));
    expect(__schema.types.map(({ name }) => name).sort()).toEqual(Object.keys(committed.getTypeMap()).sort());
  });

  // It would pass by the guard, which Nest puts before `subscribe` only.
  it('that subscribes is refused over HTTP', async () => {
    const body = JSON.stringify({ query: 'subscription { runChanges(id: 1) { id } }' });
    expect((await post('/ccc/graphql', body, bearer(operator))).status).toBe(400);
  });

  it('with a fault leaves its WebSocket open', async () => {
    const socket = await openSocket(service, operator);
    expect(await socket.ask('{')).toMatchObject([{ message: expect.stringContaining('Syntax Error') }]);
    expect(await socket.ask('{ nothing }')).toMatchObject([{ extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } }]);
    expect(await socket.ask(PING)).toEqual({ data: { __typename: 'Query' } });
  });
});

describe('a malformed request', () => {
  it.each([
    ['broken JSON', 400, () => post('/graphql', '{"query":')],
    ['a batch', 400, () => post('/graphql', `[${padded(0)}]`)],
    // What a foreign page could send without asking first.
    ['a query by GET and no preflight header', 400, () => service.get(`/graphql?query=${PING}`)],
    ['a form', 400, () => post('/graphql', padded(0), { 'content-type': 'text/plain' })],
    ['a range beyond a file', 416, () => service.get('/graphiql/start-graphiql.js', { range: 'bytes=999999-' })],
    ['an unknown path', 404, () => service.get('/ccc/nothing', bearer(operator))],
  ])('with %s gets no stack', async (_, status, send) => {
    const response = await send();
    expect([response.status, await response.json()]).toEqual([
      status,
      refusal(status === 404 ? 'NOT_FOUND' : 'BAD_REQUEST', expect.not.stringMatching(/node_modules|\.js:\d/)),
    ]);
  });
});

describe('the rate', () => {
  it('is limited by the address that the trusted proxy names', async () => {
    expect(await statusesOf(RATE + 1, { 'x-forwarded-for': '192.0.2.1' })).toEqual([...Array(RATE).fill(200), 429]);
    // What the client itself has put in front does not count.
    const response = await post('/graphql', padded(0), { 'x-forwarded-for': '192.0.2.9, 192.0.2.1' });
    expect(Number(response.headers.get('retry-after'))).toBeGreaterThan(0);
    expect(await response.json()).toEqual(refusal('RATE_LIMITED', expect.stringContaining(`more than ${RATE}`)));
    expect(await statusesOf(1, { 'x-forwarded-for': '192.0.2.2' })).toEqual([200]);
    expect((await service.get('/health', { 'x-forwarded-for': '192.0.2.1' })).status).toBe(200);
  });

  it('counts bad tokens by address, and lets a good one pass from there', async () => {
    const from = { 'x-forwarded-for': '192.0.2.3' };
    const statuses = await statusesOf(RATE + 1, { ...from, ...bearer('bad') }, '/ccc/graphql');
    expect(statuses).toEqual([...Array(RATE).fill(401), 429]);
    expect(await statusesOf(1, { ...from, ...bearer(operator) }, '/ccc/graphql')).toEqual([200]);
  });

  it("is limited by a token's subject, over HTTP and WebSocket together", async () => {
    const [elia, rte] = [await installation.token('tso', 'Elia'), await installation.token('tso', 'RTE')];
    const socket = await openSocket(service, elia);
    expect(await statusesOf(RATE, bearer(elia), '/ccc/graphql')).toEqual(Array(RATE).fill(200));
    expect(await socket.ask(PING)).toEqual(refusal('RATE_LIMITED', expect.stringContaining('Elia')).errors);
    expect(await statusesOf(1, bearer(elia), '/rcc/graphql')).toEqual([429]);
    expect(await statusesOf(1, bearer(rte), '/ccc/graphql')).toEqual([200]);
  });
});

describe('the log', () => {
  it('has a line for a request, without its token or its query string', async () => {
    const body = JSON.stringify({ query: 'query Ping { __typename }' });
    const id = (await post('/ccc/graphql?note=private', body, bearer(operator))).headers.get('x-request-id');
    await expect
      .poll(() => logOf(service).find((line) => line.id === id), PATIENTLY)
      .toMatchObject({ msg: 'request', path: '/ccc/graphql', status: 200, subject: 'operator', operation: 'Ping' });
    for (const text of [operator.split('.')[2], 'private', '\n    at ']) expect(service.output).not.toContain(text);
  });
});

describe('the metrics', () => {
  it('are for an operator and the scraper, whose token opens nothing else', async () => {
    const tokens = [operator, SCRAPER, await installation.token('regulator'), `${SCRAPER}s`, ''];
    const responses = await Promise.all(tokens.map((token) => service.get('/metrics', bearer(token))));
    expect(responses.map(({ status }) => status)).toEqual([200, 200, 403, 401, 401]);
    expect(await statusesOf(1, bearer(SCRAPER), '/ccc/graphql')).toEqual([401]);
  });

  it('count requests and errors under labels that no client chooses', async () => {
    await (await fetch(`${service.address}/made-up`, { method: 'PURGE' })).text();
    await expect
      .poll(() => metricsOf(service, SCRAPER), PATIENTLY)
      .toContain('tieline_http_requests_total{route="other",method="other",status="404"} 1');
    const text = await metricsOf(service, SCRAPER);
    expect(text).toContain('tieline_http_request_duration_seconds_count{route="other"} 1');
    expect(text).toContain('tieline_errors_total{code="NOT_FOUND"}');
    expect(text).toContain('tieline_queue_jobs{state="waiting"} 0');
    expect(text).not.toMatch(/made-up|PURGE/);
  });
});
