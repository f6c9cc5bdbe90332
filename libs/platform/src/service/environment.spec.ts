import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { describeLocation } from '../database/database';
import { readEnvironment } from './environment';

describe("a service's settings", () => {
  it('are loopback, port 4000 and .tieline unless they are set', () => {
    const defaults = { host: '127.0.0.1', port: 4000, database: { folder: resolve('.tieline') } };
    expect(readEnvironment({})).toMatchObject(defaults);
    expect(readEnvironment({ HOST: '', PORT: ' ', DATABASE_URL: '' })).toMatchObject(defaults);
  });

  it.each(['http', '-1', '65536', '80.5', '0x50'])('refuse the port %s', (PORT) => {
    expect(() => readEnvironment({ PORT })).toThrow(`PORT: "${PORT}" is not a whole number from 0 to 65535`);
  });

  it('never show a password', () => {
    const { database } = readEnvironment({ DATABASE_URL: 'postgres://me:secret@127.0.0.1:5432/grid?password=secret' });
    expect(describeLocation(database)).toBe('PostgreSQL at 127.0.0.1:5432/grid');
    expect(() => readEnvironment({ DATABASE_URL: 'mysql://me:secret@127.0.0.1/grid' })).toThrow(
      /^DATABASE_URL: expected an address like postgres:\/\/user:password@host:5432\/database$/,
    );
  });
});
