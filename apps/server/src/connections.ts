import { once } from 'node:events';
import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

/** How long requests in flight get to end, and then how long WebSockets get to say goodbye. */
const REQUEST_GRACE_MS = 10_000;
const SOCKET_GRACE_MS = 2000;

/** A server's open connections, so that it can end them in order. */
export class Connections {
  private readonly sockets = new Set<Socket>();
  private readonly responses = new Set<ServerResponse>();

  constructor(private readonly server: Server) {
    // The server's own closeAllConnections leaves out the WebSockets.
    server.on('connection', (socket) => this.sockets.add(socket.once('close', () => this.sockets.delete(socket))));
    server.prependListener('request', (_request, response) =>
      this.responses.add(response.once('close', () => this.responses.delete(response))),
    );
  }

  /** Takes no more connections, lets the requests end, and only then stops what answers them. */
  async close(stopServices: () => Promise<unknown>): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    const signal = AbortSignal.timeout(REQUEST_GRACE_MS);
    for (const response of this.responses) if (!response.headersSent) response.setHeader('Connection', 'close');
    await Promise.allSettled([...this.responses].map((response) => once(response, 'close', { signal })));
    this.server.closeAllConnections();
    const cutOff = setTimeout(() => this.sockets.forEach((socket) => socket.destroy()), SOCKET_GRACE_MS);
    await Promise.all([stopServices(), closed]).finally(() => clearTimeout(cutOff));
  }
}
