import { CORE_TSOS } from '@tieline/market';
import type { Installation } from '@tieline/platform/testing/installation';
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { failureOf } from '../flows/client.ts';
import type { Client, Site } from '../flows/client.ts';

/** The client of the seeding, and of the functional pass. */
export async function nodeClient(installation: Installation, addresses: Site['addresses']): Promise<Client> {
  const tokens: Record<string, string> = {};
  for (const role of ['operator', 'rcc'] as const) tokens[role] = await installation.token(role);
  for (const { name } of CORE_TSOS) tokens[name] = await installation.token('tso', name);
  return {
    addresses,
    tokens,
    async send({ url, headers, body }) {
      const response = await fetch(url, { method: body ? 'POST' : 'GET', headers, body });
      const text = await response.text();
      const etag = response.headers.get('etag') ?? undefined;
      return { status: response.status, etag, text, json: (): unknown => JSON.parse(text) };
    },
    check(name, holds, seen) {
      if (!holds) throw failureOf(name, seen);
    },
    pause: (seconds) => sleep(1000 * seconds),
    sha256: (text) => createHash('sha256').update(text).digest('hex'),
  };
}
