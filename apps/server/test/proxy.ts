import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import type { AddressInfo, Socket } from 'node:net';

/** `reset` is a server that has stopped, and `silent` a cable that is cut. */
export type Link = 'up' | 'reset' | 'silent';

/** Stands on loopback between a service and the tests' PostgreSQL. */
export async function proxyTo(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const sockets = new Set<Socket>();
  const keep = (socket: Socket) => {
    sockets.add(socket);
    return socket.on('error', () => socket.destroy()).on('close', () => sockets.delete(socket));
  };
  let link: Link = 'up';
  const server = createServer((client) => {
    keep(client);
    if (link === 'reset') client.resetAndDestroy();
    if (link === 'up') client.pipe(keep(connect(Number(target.port || 5432), target.hostname))).pipe(client);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const url = new URL(target);
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const set = (next: Link) => {
    link = next;
    for (const socket of sockets) {
      if (next === 'reset') socket.destroy();
      if (next === 'silent') socket.unpipe();
    }
  };
  const close = () => {
    set('reset');
    server.close();
  };
  return { url: url.href, set, close };
}
