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

  it('keep every day unless they are told', () => {
    expect(readEnvironment({}).retentionDays).toBeUndefined();
    expect(readEnvironment({ TIELINE_RETENTION_DAYS: '400' }).retentionDays).toBe(400);
  });

  it.each(['http', '-1', '65536', '80.5', '0x50'])('refuse the port %s', (PORT) => {
    expect(() => readEnvironment({ PORT })).toThrow(`PORT: "${PORT}" is not a whole number from 0 to 65535`);
  });

  it('take limits with units, and trust no proxy unless they are told', () => {
    expect(readEnvironment({}).limits.trustedProxies).toBe(0);
    const given = { TIELINE_BODY_LIMIT_CCC: '2 MiB', TIELINE_TRUSTED_PROXIES: '10.0.0.0/8, ::1' };
    expect(readEnvironment(given).limits).toMatchObject({
      bodyBytes: { ccc: 2 ** 21, rcc: undefined },
      trustedProxies: ['10.0.0.0/8', '::1'],
    });
  });

  it.each([
    ['TIELINE_BODY_LIMIT_RCC', '1GiB', 'is not a size'],
    ['TIELINE_COST_LIMIT', '1000', 'from 100000 to'],
    ['TIELINE_RATE_PER_TOKEN', '-1', 'from 0 to'],
    ['TIELINE_TRUSTED_PROXIES', 'true', 'is no number of proxies'],
    ['TIELINE_TRUSTED_PROXIES', '0.0.0.0/0', 'is no number of proxies'],
    ['TIELINE_METRICS_TOKEN', 'short', '16 characters or more'],
    ['TIELINE_THREADS', '0', 'from 1 to'],
    ['TIELINE_RETENTION_DAYS', '0', 'from 62 to'],
    ['OIDC_ISSUER', 'urn:example:provider', 'needs all of'],
  ])('refuse %s=%s', (name, value, message) => {
    expect(() => readEnvironment({ [name]: value })).toThrow(message);
  });

  it('never show a password', () => {
    const { database } = readEnvironment({ DATABASE_URL: 'postgres://me:secret@127.0.0.1:5432/grid?password=secret' });
    expect(describeLocation(database)).toBe('PostgreSQL at 127.0.0.1:5432/grid');
    expect(() => readEnvironment({ DATABASE_URL: 'mysql://me:secret@127.0.0.1/grid' })).toThrow(
      /^DATABASE_URL: expected an address like postgres:\/\/user:password@host:5432\/database$/,
    );
  });
});
