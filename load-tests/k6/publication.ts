// Readers rush at a day that is just published, read on, and then do so while the next day is calculated.
import exec from 'k6/execution';
import { Rate } from 'k6/metrics';
import type { Options } from 'k6/options';
import { isUnderWay, runNow, startCalculation } from '../flows/driving.ts';
import { READING_PHASES } from '../flows/plans.ts';
import type { PublicationPlan } from '../flows/plans.ts';
import { readSomething } from '../flows/reading.ts';
import { client, enterPhase, flow, MEASURED, plan, SOUND } from './site.ts';

const { published, nextDay, readers, seconds } = plan as PublicationPlan;
const LOOK_SECONDS = 0.5;
const MEAN_PAUSE_SECONDS = 2;
const calculating = new Rate('calculating');

export const options: Options = {
  scenarios: {
    readers: { executor: 'constant-vus', exec: 'reader', vus: readers, duration: `${3 * seconds}s` },
    operator: { executor: 'per-vu-iterations', exec: 'operator', vus: 1, startTime: `${2 * seconds}s` },
  },
  thresholds: {
    ...SOUND,
    // Otherwise the last phase would be no test.
    calculating: ['rate>0.9'],
    ...Object.fromEntries(
      READING_PHASES.flatMap((phase) =>
        ['domain', 'uncachedDomain'].map((name) => [`http_req_duration{name:${name},phase:${phase}}`, MEASURED]),
      ),
    ),
  },
};

export const reader = flow(async () => {
  await client.pause(2 * MEAN_PAUSE_SECONDS * Math.random());
  enterPhase(READING_PHASES, seconds);
  await readSomething(client, published, Math.random);
});

/** Keeps a second run waiting, so that the worker has no break. */
export const operator = flow(async () => {
  let [current, waiting] = [await startCalculation(client, nextDay), await startCalculation(client, nextDay)];
  while (Date.now() - exec.scenario.startTime < 1000 * (seconds + 2 * MEAN_PAUSE_SECONDS)) {
    await client.pause(LOOK_SECONDS);
    current = await runNow(client, current.id);
    if (isUnderWay(current)) calculating.add(current.status === 'running');
    else [current, waiting] = [waiting, await startCalculation(client, nextDay)];
  }
});
