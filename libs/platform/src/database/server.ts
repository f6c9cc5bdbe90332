// Connecting to a PostgreSQL server, and what to tell the administrator who has set it up wrongly.
import { InputError } from '@tieline/market';
import { setMaxListeners } from 'node:events';
import { DataSource } from 'typeorm';
import type { DataSourceOptions } from 'typeorm';
import { messageOf } from '../message-of';
import { poolOptions } from './pool-options';

export interface ServerLocation {
  readonly url: string;
  readonly timeoutSeconds: number;
}

const INSUFFICIENT_PRIVILEGE = '42501';

/** Without user, password and parameters. */
export function describeServer({ url }: ServerLocation): string {
  const { host, pathname } = new URL(url);
  return `PostgreSQL at ${host}${pathname}`;
}

export async function connectToServer(
  location: ServerLocation,
  options: DataSourceOptions & { type: 'postgres' },
): Promise<DataSource> {
  // `pg` leaves its socket open when it has no password to give, and that would keep the process alive.
  const failure = new AbortController();
  setMaxListeners(0, failure.signal);
  const extra = poolOptions(location.timeoutSeconds, failure.signal);
  const source = await new DataSource({ ...options, url: location.url, extra }).initialize().catch((error: unknown) => {
    failure.abort();
    const cause = messageOf(error).replace(
      /^SASL.*client password must be.*/,
      'it asks for a password; put it into the address, or into PGPASSWORD',
    );
    throw new InputError(`DATABASE_URL: cannot connect to ${describeServer(location)}: ${cause}`);
  });
  // Any other would refuse a name such as ČEPS only when it comes.
  const [{ server_encoding: encoding }] = await source.query<{ server_encoding: string }[]>('SHOW server_encoding');
  if (encoding === 'UTF8') return source;
  await source.destroy();
  throw new InputError(
    `DATABASE_URL: ${describeServer(location)} has the encoding ${encoding}; ` +
      'create the database with --encoding=UTF8 --template=template0',
  );
}

/** A lack of rights at the start is a wrong setting. Any other error stays as it is. */
export function explainRights(location: ServerLocation, error: unknown): unknown {
  if ((error as NodeJS.ErrnoException | undefined)?.code !== INSUFFICIENT_PRIVILEGE) return error;
  return new InputError(
    `DATABASE_URL: ${describeServer(location)} says "${messageOf(error)}"; ` +
      "the address's user must own the database and all that is in it",
  );
}
