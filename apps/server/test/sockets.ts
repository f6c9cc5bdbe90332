import type { RunningService } from '@tieline/platform/testing';
import { once } from 'node:events';
import { WebSocket } from 'ws';

/** The protocol of graphql-ws by hand, so that a test sees each message and how the socket closes. */
export async function openSocket(service: RunningService, token?: string, path = '/ccc/graphql') {
  const socket = new WebSocket(service.address.replace('http', 'ws') + path, 'graphql-transport-ws');
  await once(socket, 'open');
  const closed = once(socket, 'close').then(([code, reason]) => ({ code, reason: String(reason) }));
  const send = (message: object) => socket.send(JSON.stringify(message));
  send({ type: 'connection_init', payload: { authorization: token && `Bearer ${token}` } });
  await Promise.race([once(socket, 'message'), closed]);

  const messages: { id: string; type: string; payload: unknown }[] = [];
  socket.on('message', (text) => messages.push(JSON.parse(String(text))));
  let lastId = 0;
  /** The first answer to an operation. */
  const ask = async (query: string) => {
    const id = String(++lastId);
    send({ id, type: 'subscribe', payload: { query } });
    for (;;) {
      const answer = messages.find((message) => message.id === id);
      if (answer) return answer.payload;
      await once(socket, 'message');
    }
  };
  return { closed, send, ask, messages };
}
