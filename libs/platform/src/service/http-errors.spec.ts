import express from 'express';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { QueryFailedError } from 'typeorm';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createLog } from '../monitoring/log';
import { errorHandler } from './http-errors';

const lines: string[] = [];
const failedQuery = (code: string) =>
  new QueryFailedError('INSERT INTO secret', ['a bid of 93.50'], Object.assign(new Error('no table secret'), { code }));

const server = express()
  .get('/fails/:code', (request, response) => {
    response.attachment('prices.csv');
    throw failedQuery(request.params.code);
  })
  .get('/breaks-off', async (_request, response) => {
    await new Promise((resolve) => response.write('mtu,price\n', resolve));
    throw failedQuery('57P01');
  })
  .use(errorHandler(createLog('info', { write: (line) => void lines.push(line) })))
  .listen(0, '127.0.0.1');
const get = (path: string) => fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);

beforeAll(() => server.listening || once(server, 'listening'));
afterAll(() => void server.close());

describe('a download that fails', () => {
  it("shows no SQL, and the log has the cause without the query's parameters", async () => {
    const response = await get('/fails/42P01');
    expect([response.status, response.headers.get('content-disposition')]).toEqual([500, null]);
    expect(await response.json()).toEqual({
      errors: [
        {
          message: 'the service failed to answer; its log has the cause',
          extensions: { code: 'INTERNAL_SERVER_ERROR' },
        },
      ],
    });
    expect(lines.join()).toContain('no table secret');
    expect(lines.join()).not.toContain('93.50');
  });

  it.each(['ECONNRESET', '57P01', '08006'])('says when to try again after %s', async (code) => {
    const response = await get(`/fails/${code}`);
    expect([response.status, response.headers.get('retry-after')]).toEqual([503, '2']);
    expect(await response.json()).toMatchObject({ errors: [{ extensions: { code: 'UNAVAILABLE' } }] });
  });

  it('does not look complete once it has begun', async () => {
    await expect(get('/breaks-off').then((response) => response.text())).rejects.toThrow();
  });
});
