import { once } from 'node:events';
import { createServer } from 'node:http';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

/** The yardstick: it sends ready bytes, one answer for a POST and one for a GET, and does nothing else. */
export async function startBareServer(forPost: string, forGet: string): Promise<{ server: Server; address: string }> {
  const [query, file] = [Buffer.from(forPost), Buffer.from(forGet)];
  const server = createServer(({ method }, response) => response.end(method === 'POST' ? query : file));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, address: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}
