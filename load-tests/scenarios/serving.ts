import { syntheticDay } from '../data/synthetic-day.ts';
import { SERVED, SERVING_ROUNDS } from '../flows/plans.ts';
import type { ServingPlan } from '../flows/plans.ts';
import { fetchServed } from '../flows/serving.ts';
import { startBareServer } from '../runner/bare-server.ts';
import { seedPublished } from '../runner/seeding.ts';
import { DAY, FULL_DAY } from './scenario.ts';
import type { Scenario } from './scenario.ts';

const LEAST_SHARE = 1 / 3;

export const serving: Scenario = {
  // One address makes all the requests. They are still counted, so that the limiter's cost is in the figure.
  env: { TIELINE_RATE_PER_ADDRESS: '10000000' },
  async run({ client }, { seconds = 3, mtus = 1, ...sizes }, k6) {
    const published = await seedPublished(client, syntheticDay(DAY, { ...FULL_DAY, ...sizes, mtus }));
    const { publication } = client.addresses;
    const texts = {
      query: await fetchServed(client, publication, published, 'query'),
      file: await fetchServed(client, publication, published, 'file'),
    };
    const { server, address: bareAddress } = await startBareServer(texts.query, texts.file);
    const { value } = await k6({ published, bareAddress, seconds } satisfies ServingPlan).finally(() => server.close());
    return SERVED.flatMap((served) => {
      const rateOf = (name: string) =>
        value(`answers{served:${served},server:${name}}`, 'count') / (SERVING_ROUNDS * seconds);
      return [
        { label: `${served}: kB`, value: texts[served].length / 1000 },
        { label: `${served}: answers a second, bare Node`, value: rateOf('bare') },
        { label: `${served}: answers a second, Tieline`, value: rateOf('tieline') },
        { label: `${served}: Tieline over bare Node`, value: rateOf('tieline') / rateOf('bare'), least: LEAST_SHARE },
      ];
    });
  },
};
