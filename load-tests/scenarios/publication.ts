import { syntheticDay } from '../data/synthetic-day.ts';
import { READING_PHASES } from '../flows/plans.ts';
import type { PublicationPlan } from '../flows/plans.ts';
import { seedInputs, seedPublished } from '../runner/seeding.ts';
import { DAY, FULL_DAY, NEXT_DAY } from './scenario.ts';
import type { Scenario } from './scenario.ts';

const READERS = 200;
const MOST_SLOWDOWN = 3;

export const publication: Scenario = {
  async run({ client }, { seconds = 20, mtus = 8, ...sizes }, k6) {
    const published = await seedPublished(client, syntheticDay(DAY, { ...FULL_DAY, ...sizes, mtus }));
    await seedInputs(client, syntheticDay(NEXT_DAY, { ...FULL_DAY, ...sizes, mtus }));
    const { value } = await k6({ published, nextDay: NEXT_DAY, readers: READERS, seconds } satisfies PublicationPlan);
    const p95 = (name: string, phase: string) => value(`http_req_duration{name:${name},phase:${phase}}`, 'p(95)');
    return [
      { label: 'requests', value: value('http_reqs', 'count') },
      ...READING_PHASES.map((phase) => ({ label: `presolved domain, p95, ${phase}, ms`, value: p95('domain', phase) })),
      ...READING_PHASES.map((phase) => ({
        label: `the same past the cache, p95, ${phase}, ms`,
        value: p95('uncachedDomain', phase),
      })),
      {
        label: 'presolved domain, p95, calculating over quiet',
        value: p95('domain', 'calculating') / p95('domain', 'quiet'),
        most: MOST_SLOWDOWN,
      },
    ];
  },
};
