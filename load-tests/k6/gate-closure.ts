// All TSOs send their day at the same moment.
import exec from 'k6/execution';
import { Trend } from 'k6/metrics';
import type { Options } from 'k6/options';
import type { GateClosurePlan } from '../flows/plans.ts';
import { submitAll } from '../flows/submitting.ts';
import { client, flow, plan, SOUND } from './site.ts';

const { day, senders } = plan as GateClosurePlan;
const tsoDone = new Trend('tso_done', true);

export const options: Options = {
  scenarios: {
    tsos: { executor: 'per-vu-iterations', vus: senders.length, iterations: 1, maxDuration: '10m' },
  },
  thresholds: {
    ...SOUND,
    iterations: [`count==${senders.length}`],
    // A proxy commonly gives up after a minute.
    'http_req_duration{name:submit}': ['max<60000'],
  },
};

export default flow(async () => {
  const start = Date.now();
  await submitAll(client, day, senders[exec.vu.idInTest - 1]);
  tsoDone.add(Date.now() - start);
});
