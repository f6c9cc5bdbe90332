import { zipSync } from 'fflate';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { exportRun } from './export-run';
import { ServiceClient } from './service-client';

/** A server that gives these answers in turn, and the last one from then on. */
async function answering(...answers) {
  let count = 0;
  const server = createServer((_request, response) => {
    const [status, body] = answers[Math.min(count++, answers.length - 1)];
    response.writeHead(status, { 'retry-after': '0' }).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { server, url: `http://127.0.0.1:${server.address().port}`, token: 'token', count: () => count };
}

test('tries again on 429 and 503, and gives up after five tries', async () => {
  const busy = [503, JSON.stringify({ errors: [{ message: 'it is starting' }] })];
  const recovering = await answering([429, ''], busy, [200, '{"data":{"a":1}}']);
  expect(await new ServiceClient(recovering).ask('{ a }')).toEqual({ a: 1 });
  const stuck = await answering(busy);
  await expect(new ServiceClient(stuck).ask('{ a }')).rejects.toThrow('still busy after 5 tries: it is starting');
  expect(stuck.count()).toBe(5);
});

test('says when something else answers, or nothing', async () => {
  const other = await answering([200, '<html>']);
  await expect(new ServiceClient(other).ask('{ a }')).rejects.toThrow('is no Tieline service (HTTP 200)');
  await once(other.server.close(), 'close');
  await expect(new ServiceClient(other).ask('{ a }')).rejects.toThrow(`no service answers at ${other.url}`);
});

test.each([
  [{ url: 'localhost:4000', token: 'token' }, '--url: expected an address'],
  [{ url: 'http://127.0.0.1:4000' }, 'give --token or set TIELINE_TOKEN'],
  [{ url: 'http://127.0.0.1:4000', token: 'Bearer token' }, 'the token has blanks'],
])('%j is refused before any request', (options, message) => {
  expect(() => new ServiceClient(options)).toThrow(message);
});

const file = new Uint8Array([65]);

test.each([
  [zipSync({ 'a.csv': file, '../b.csv': file }), '"../b.csv", which is outside the folder'],
  [zipSync({ 'a.csv': file, '/b.csv': file }), '"/b.csv", which is outside the folder'],
  [zipSync({ 'a.csv': file }).slice(0, 40), 'is damaged'],
  [zipSync({ a: file, 'a/b.csv': file }), 'a file stands in the way'],
])('an export is whole or nothing: %#', async (zip, message) => {
  const folder = mkdtempSync(join(tmpdir(), 'tieline-export-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const service = await answering([200, '{"data":{"run":{"process":"ntc"}}}'], [200, zip]);
  await expect(exportRun('1', join(folder, 'study'), service)).rejects.toThrow(message);
  expect(readdirSync(folder)).toEqual([]);
});
