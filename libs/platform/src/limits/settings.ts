import { InputError } from '@tieline/market';
import { isIP } from 'node:net';
import { readWholeNumber } from '../service/variables';
import type { Variables } from '../service/variables';

export interface Limits {
  /** By the name of a service, where it is not to have its own. */
  readonly bodyBytes: Readonly<Partial<Record<string, number>>>;
  readonly depth: number;
  readonly cost: number;
  /** Requests a minute. 0 is no limit. */
  readonly ratePerToken: number;
  readonly ratePerAddress: number;
  /** Whose `X-Forwarded-For` counts: a number of hops, or addresses and subnets. */
  readonly trustedProxies: number | readonly string[];
}

const UNITS: Readonly<Record<string, number>> = { '': 1, kib: 2 ** 10, mib: 2 ** 20 };
/** A body becomes one string, and those of Node end at 512 MiB. */
const MOST_BODY_MIB = 500;
/** Below this, introspection would be refused. */
const LEAST_COST = 100_000;

function readBytes(given: Variables, name: string): number | undefined {
  const text = given(name);
  if (text === undefined) return undefined;
  const [, count, unit = ''] = /^(\d+) ?(kib|mib)?$/.exec(text.toLowerCase()) ?? [];
  const bytes = Number(count) * UNITS[unit];
  if (bytes >= UNITS.kib && bytes <= MOST_BODY_MIB * UNITS.mib) return bytes;
  throw new InputError(`${name}: "${text}" is not a size from 1KiB to ${MOST_BODY_MIB}MiB`);
}

function isSubnet(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  return isIP(address) > 0 && Number(bits) >= 1 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

function readProxies(text = '0'): Limits['trustedProxies'] {
  if (/^\d+$/.test(text)) return Number(text);
  const subnets = text.split(',').map((part) => part.trim());
  const bad = subnets.find((subnet) => !isSubnet(subnet));
  if (bad === undefined) return subnets;
  throw new InputError(`TIELINE_TRUSTED_PROXIES: "${bad}" is no number of proxies, address or subnet like 10.0.0.0/8`);
}

export function readLimits(given: Variables): Limits {
  return {
    bodyBytes: {
      publication: readBytes(given, 'TIELINE_BODY_LIMIT_PUBLICATION'),
      ccc: readBytes(given, 'TIELINE_BODY_LIMIT_CCC'),
      rcc: readBytes(given, 'TIELINE_BODY_LIMIT_RCC'),
    },
    depth: readWholeNumber(given, 'TIELINE_DEPTH_LIMIT', 12, [1, 100]),
    cost: readWholeNumber(given, 'TIELINE_COST_LIMIT', 1_000_000, [LEAST_COST, 1e9]),
    ratePerToken: readWholeNumber(given, 'TIELINE_RATE_PER_TOKEN', 6000, [0, 1e9]),
    // Two a second for each of 200 readers who share an address.
    ratePerAddress: readWholeNumber(given, 'TIELINE_RATE_PER_ADDRESS', 24_000, [0, 1e9]),
    trustedProxies: readProxies(given('TIELINE_TRUSTED_PROXIES')),
  };
}
