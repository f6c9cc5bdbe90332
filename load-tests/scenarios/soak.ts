import { syntheticDay } from '../data/synthetic-day.ts';
import type { SoakPlan } from '../flows/plans.ts';
import { submitAll } from '../flows/submitting.ts';
import { seedPublished } from '../runner/seeding.ts';
import { DAY, FULL_DAY, NEXT_DAY } from './scenario.ts';
import type { Scenario } from './scenario.ts';

/** Garbage collection alone moves a process's memory by a tenth. */
const MOST_GROWTH = 1.15;

export const soak: Scenario = {
  async run({ client, processes }, { seconds = 45, cnecs = 2000, mtus = 4 }, k6) {
    const size = { ...FULL_DAY, cnecs, mtus };
    const published = await seedPublished(client, syntheticDay(DAY, size));
    const { uploads } = syntheticDay(NEXT_DAY, size);
    await submitAll(client, NEXT_DAY, uploads);
    const resent = uploads.filter(({ provider }) => provider !== 'operator');
    const { value } = await k6({ published, nextDay: NEXT_DAY, resent, processes, seconds } satisfies SoakPlan);
    return [
      { label: 'requests', value: value('http_reqs', 'count') },
      { label: 'submissions', value: value('versions', 'count') },
      { label: 'runs', value: value('runs', 'count') },
      ...Object.keys(processes).flatMap((name) => {
        const [early, late] = ['early', 'late'].map((own) =>
          value(`resident_mib{process:${name},phase:${own}}`, 'med'),
        );
        return [
          { label: `${name}: median memory of the second third, MiB`, value: early },
          { label: `${name}: median memory of the last third, MiB`, value: late },
          { label: `${name}: last over second`, value: late / early, most: MOST_GROWTH },
        ];
      }),
    ];
  },
};
