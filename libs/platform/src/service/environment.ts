import { InputError } from '@tieline/market';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import type { OpenIdProvider } from '../access/tokens';
import type { DatabaseLocation } from '../database/database';
import { readLimits } from '../limits/settings';
import type { Limits } from '../limits/settings';
import { readWholeNumber } from './variables';
import type { Variables } from './variables';

export interface ServiceSettings {
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly database: DatabaseLocation;
  readonly logLevel: (typeof LOG_LEVELS)[number];
  readonly clockFile?: string;
  readonly openId?: OpenIdProvider;
  /** Whether an empty database gets the example. */
  readonly example: boolean;
  readonly limits: Limits;
  /** Lets a scraper read the metrics. */
  readonly metricsToken?: string;
  /** How many shares or runs a process calculates at once. */
  readonly threads: number;
  /** For how many days after its delivery a day is kept. Without it, for ever. */
  readonly retentionDays?: number;
}

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const HIGHEST_PORT = 65_535;
const SHORTEST_METRICS_TOKEN = 16;
const MOST_THREADS = 256;
/** Each thread holds a study of its own, so more than this is left to whoever knows the machine's memory. */
const MOST_THREADS_UNASKED = 4;
/** At least so long that a month can be settled during the next. */
const RETENTION_DAYS = [62, 36_500] as const;

function readMetricsToken(token: string | undefined): string | undefined {
  if (token === undefined || (token.length >= SHORTEST_METRICS_TOKEN && !/\s/.test(token))) return token;
  throw new InputError(`TIELINE_METRICS_TOKEN: expected ${SHORTEST_METRICS_TOKEN} characters or more, and no space`);
}

function readUrl(url: string): string {
  if (/^postgres(ql)?:\/\//.test(url) && URL.canParse(url)) return url;
  // The value is not repeated, since it may hold a password.
  throw new InputError('DATABASE_URL: expected an address like postgres://user:password@host:5432/database');
}

function readChoice<Choice extends string>(name: string, text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((own) => own === text.toLowerCase());
  if (choice) return choice;
  throw new InputError(`${name}: "${text}" is none of ${choices.join(', ')}`);
}

function readOpenId(given: Variables): OpenIdProvider | undefined {
  const names = ['OIDC_ISSUER', 'OIDC_AUDIENCE', 'OIDC_JWKS_URL'];
  const [issuer, audience, keySetUrl] = names.map(given);
  if (!issuer && !audience && !keySetUrl) return undefined;
  if (!issuer || !audience || !keySetUrl) throw new InputError(`an OpenID provider needs all of ${names.join(', ')}`);
  const url = URL.canParse(keySetUrl) ? new URL(keySetUrl) : undefined;
  // Whoever could change the keys on their way could sign in as anyone.
  if (
    url?.protocol === 'https:' ||
    (url?.protocol === 'http:' && ['127.0.0.1', 'localhost', '[::1]'].includes(url.hostname))
  )
    return { issuer, audience, keySetUrl };
  throw new InputError('OIDC_JWKS_URL: expected an https address');
}

/** A variable that is empty counts as not set. */
export function readEnvironment(env: NodeJS.ProcessEnv): ServiceSettings {
  const given = (name: string) => env[name]?.trim() || undefined;
  const url = given('DATABASE_URL');
  return {
    host: given('HOST') ?? '127.0.0.1',
    port: readWholeNumber(given, 'PORT', 4000, [0, HIGHEST_PORT]),
    database: url
      ? { url: readUrl(url), timeoutSeconds: readWholeNumber(given, 'TIELINE_DATABASE_TIMEOUT', 60, [1, 86_400]) }
      : { folder: resolve(given('TIELINE_DATA') ?? '.tieline') },
    logLevel: readChoice('TIELINE_LOG', given('TIELINE_LOG') ?? (process.stderr.isTTY ? 'warn' : 'info'), LOG_LEVELS),
    clockFile: given('TIELINE_CLOCK_FILE'),
    openId: readOpenId(given),
    example: readChoice('TIELINE_EXAMPLE', given('TIELINE_EXAMPLE') ?? (url ? 'no' : 'yes'), ['yes', 'no']) === 'yes',
    limits: readLimits(given),
    metricsToken: readMetricsToken(given('TIELINE_METRICS_TOKEN')),
    threads: readWholeNumber(given, 'TIELINE_THREADS', Math.min(availableParallelism(), MOST_THREADS_UNASKED), [
      1,
      MOST_THREADS,
    ]),
    retentionDays: readWholeNumber(given, 'TIELINE_RETENTION_DAYS', 0, RETENTION_DAYS) || undefined,
  };
}
