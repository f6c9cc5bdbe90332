import { InputError } from '@tieline/market';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ServiceSettings } from './environment';

/** Starts to listen, and gives the service's address. */
export async function listen(server: Server, { host, port }: ServiceSettings): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const unknownHost = `HOST: "${host}" is not an address of this machine`;
    const faults: Partial<Record<string, string>> = {
      EADDRINUSE: `port ${port} on ${host} is in use; stop what listens there, or set PORT to another`,
      EACCES: `PORT: permission to listen on port ${port} is denied`,
      EADDRNOTAVAIL: unknownHost,
      ENOTFOUND: unknownHost,
      EAI_AGAIN: unknownHost,
    };
    const reason = faults[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new InputError(reason) : error;
  }
  const bound = server.address() as AddressInfo;
  return `http://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
}
