import { InputError } from '@tieline/market';
import { resolve } from 'node:path';
import type { DatabaseLocation } from '../database/database';

export interface ServiceSettings {
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly database: DatabaseLocation;
}

const HIGHEST_PORT = 65_535;

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InputError(`PORT: "${text}" is not a whole number from 0 to ${HIGHEST_PORT}`);
}

function readUrl(url: string): string {
  if (/^postgres(ql)?:\/\//.test(url) && URL.canParse(url)) return url;
  // The value is not repeated, since it may hold a password.
  throw new InputError('DATABASE_URL: expected an address like postgres://user:password@host:5432/database');
}

/** A variable that is empty counts as not set. */
export function readEnvironment(env: NodeJS.ProcessEnv): ServiceSettings {
  const given = (name: string) => env[name]?.trim() || undefined;
  const url = given('DATABASE_URL');
  return {
    host: given('HOST') ?? '127.0.0.1',
    port: readPort(given('PORT') ?? '4000'),
    database: url ? { url: readUrl(url) } : { folder: resolve(given('TIELINE_DATA') ?? '.tieline') },
  };
}
