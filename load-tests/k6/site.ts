import { check, sleep } from 'k6';
import { sha256 } from 'k6/crypto';
import exec from 'k6/execution';
import http from 'k6/http';
import { Counter } from 'k6/metrics';
import { failureOf } from '../flows/client.ts';
import type { Client, Site } from '../flows/client.ts';

const given = JSON.parse(open(__ENV.PLAN)) as { site: Site; plan: unknown };
const brokenFlows = new Counter('broken_flows');

export const plan = given.plan;

/** They hold in every scenario. */
export const SOUND = { checks: ['rate==1'], http_req_failed: ['rate==0'], broken_flows: ['count==0'] };

/** k6 reports a metric by its tags only where it has a threshold. This one also fails if nothing has those tags. */
export const MEASURED = ['max>0'];

export const client: Client = {
  ...given.site,
  send({ name, url, headers, body }) {
    const response = http.request(body ? 'POST' : 'GET', url, body, { headers, tags: { name }, timeout: '120s' });
    return Promise.resolve({
      status: response.status,
      etag: response.headers.Etag,
      text: (response.body as string | null) ?? '',
      json: () => response.json(),
    });
  },
  check(name, holds, seen) {
    if (!check(holds, { [name]: Boolean })) throw failureOf(name, seen);
  },
  pause: (seconds) => Promise.resolve(sleep(seconds)),
  sha256: (text) => sha256(text, 'hex'),
};

/** k6 would only log an exception, and pass. */
export function flow(act: () => Promise<void>): () => Promise<void> {
  return () =>
    act().catch((error: unknown) => {
      brokenFlows.add(1);
      throw error;
    });
}

/** Tags all that this user measures from now on with the phase that its scenario is in. */
export function enterPhase(phases: readonly string[], secondsEach: number): void {
  const place = Math.floor((Date.now() - exec.scenario.startTime) / 1000 / secondsEach);
  exec.vu.metrics.tags.phase = phases[Math.min(place, phases.length - 1)];
}
