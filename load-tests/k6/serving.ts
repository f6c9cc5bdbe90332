// The same published domain from Tieline and from a bare Node server, in turns, as fast as each can send it.
import { check } from 'k6';
import http from 'k6/http';
import { Counter } from 'k6/metrics';
import type { Options, Scenario } from 'k6/options';
import { SERVED, SERVERS, SERVING_ROUNDS } from '../flows/plans.ts';
import type { ServingPlan } from '../flows/plans.ts';
import { fetchServed, servedCall } from '../flows/serving.ts';
import type { Served } from '../flows/serving.ts';
import { client, plan, SOUND } from './site.ts';

const { published, bareAddress, seconds } = plan as ServingPlan;
const CONNECTIONS = 32;
const addresses: Record<string, string> = { bare: bareAddress, tieline: client.addresses.publication };
const answers = new Counter('answers');

const pairs = SERVED.flatMap((served) => SERVERS.map((server) => ({ served, server })));
/** Short turns, so that a change in the machine's speed hits both servers. The first round only warms up. */
const turns = Array.from({ length: 1 + SERVING_ROUNDS }, (_, round) =>
  pairs.map((pair) => ({ ...pair, round })),
).flat();

export const options: Options = {
  scenarios: Object.fromEntries(
    turns.map(({ served, server, round }, place): [string, Scenario] => [
      `${served}-${server}-${round}`,
      {
        executor: 'constant-vus',
        vus: CONNECTIONS,
        startTime: `${place * (seconds + 0.25)}s`,
        duration: `${seconds}s`,
        gracefulStop: '0.25s',
        env: { SERVED: served, SERVER: server },
        tags: round > 0 ? { served, server } : undefined,
      },
    ]),
  ),
  thresholds: {
    ...SOUND,
    ...Object.fromEntries(
      pairs.map(({ served, server }) => [`answers{served:${served},server:${server}}`, ['count>0']]),
    ),
  },
};

/** The content is checked here, and then only its length. To read each body would slow k6, and flatter Tieline. */
export async function setup(): Promise<Record<string, string>> {
  const lengths: Record<string, string> = {};
  for (const served of SERVED) {
    const text = await fetchServed(client, addresses.tieline, published, served);
    const same = await fetchServed(client, addresses.bare, published, served);
    client.check('both servers send the same bytes', text === same, served);
    lengths[served] = String(text.length);
  }
  return lengths;
}

const calls = Object.fromEntries(
  pairs.map(({ served, server }) => [served + server, servedCall(client, addresses[server], published, served)]),
);

export default function (lengths: Record<Served, string>): void {
  const served = __ENV.SERVED as Served;
  const { url, body, headers } = calls[served + __ENV.SERVER];
  const response = http.request(body ? 'POST' : 'GET', url, body, { headers, responseType: 'none' });
  const isWhole = response.status === 200 && response.headers['Content-Length'] === lengths[served];
  if (check(isWhole, { 'an answer has the length of the checked one': Boolean })) answers.add(1);
}
