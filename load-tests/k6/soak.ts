// Readers, TSOs and calculations keep every process at work, and a watcher notes its memory.
import exec from 'k6/execution';
import { Counter, Trend } from 'k6/metrics';
import type { Options, Scenario } from 'k6/options';
import { startCalculation, untilSucceeded } from '../flows/driving.ts';
import { residentMib } from '../flows/memory.ts';
import { SOAK_PHASES } from '../flows/plans.ts';
import type { SoakPlan } from '../flows/plans.ts';
import { readSomething, readUncached } from '../flows/reading.ts';
import { resubmit } from '../flows/submitting.ts';
import { client, enterPhase, flow, MEASURED, plan, SOUND } from './site.ts';

const { published, nextDay, resent, processes, seconds } = plan as SoakPlan;
const READERS = 4;
const resident = new Trend('resident_mib');
const [runs, versions] = [new Counter('runs'), new Counter('versions')];

const steady = (name: string, vus = 1): Scenario => ({
  executor: 'constant-vus',
  exec: name,
  vus,
  duration: `${SOAK_PHASES.length * seconds}s`,
  gracefulStop: '2s',
});

export const options: Options = {
  scenarios: {
    readers: steady('reader', READERS),
    tsos: steady('tso'),
    operator: steady('operator'),
    watcher: steady('watcher'),
  },
  thresholds: {
    ...SOUND,
    runs: ['count>0'],
    versions: ['count>0'],
    ...Object.fromEntries(
      Object.keys(processes).flatMap((name) =>
        SOAK_PHASES.map((phase) => [`resident_mib{process:${name},phase:${phase}}`, MEASURED]),
      ),
    ),
  },
};

/** Half of its requests are new, so that the cache fills and must then drop answers. */
export const reader = flow(async () => {
  await readSomething(client, published, Math.random);
  await readUncached(client, published, Math.random);
  await client.pause(0.1);
});

export const tso = flow(async () => {
  const turn = exec.scenario.iterationInTest;
  await resubmit(client, nextDay, resent[turn % resent.length], Math.floor(turn / resent.length));
  versions.add(1);
  await client.pause(0.5);
});

export const operator = flow(async () => {
  await untilSucceeded(client, (await startCalculation(client, nextDay)).id);
  runs.add(1);
});

export const watcher = flow(async () => {
  enterPhase(SOAK_PHASES, seconds);
  for (const [name, address] of Object.entries(processes))
    resident.add(await residentMib(client, address), { process: name });
  await client.pause(1);
});
