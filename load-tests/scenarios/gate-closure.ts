import { groupBy, sumOf } from '@tieline/market';
import { syntheticDay } from '../data/synthetic-day.ts';
import type { SyntheticDay } from '../data/synthetic-day.ts';
import type { Client } from '../flows/client.ts';
import type { GateClosurePlan } from '../flows/plans.ts';
import { submitAll, verifyStored } from '../flows/submitting.ts';
import { DAY, FULL_DAY } from './scenario.ts';
import type { Scenario } from './scenario.ts';

/** The operator's files are in, and the gate is open. */
export async function seedGateClosure(client: Client, { day, uploads }: SyntheticDay): Promise<GateClosurePlan> {
  const [ofOperator, ...senders] = groupBy(uploads, ({ provider }) => provider).values();
  await submitAll(client, day, ofOperator);
  return { day, senders };
}

export const gateClosure: Scenario = {
  async run(stage, sizes, k6) {
    const plan = await seedGateClosure(stage.client, syntheticDay(DAY, { ...FULL_DAY, ...sizes }));
    const { value } = await k6(plan);
    console.log('Killing the services, and reading every file back from new ones.');
    const { client } = await stage.crash();
    for (const own of plan.senders) await verifyStored(client, plan.day, own);
    const files = plan.senders.flat();
    return [
      { label: 'TSOs', value: plan.senders.length },
      { label: 'files acknowledged, and read back after a kill', value: files.length },
      { label: 'their rows', value: sumOf(files, ({ rowCount = 0 }) => rowCount) },
      { label: 'their MB', value: sumOf(files, ({ text }) => text.length) / 1e6 },
      { label: 'acknowledgement, median, s', value: value('http_req_duration{name:submit}', 'med') / 1000 },
      { label: 'acknowledgement, slowest, s', value: value('http_req_duration{name:submit}', 'max') / 1000 },
      { label: 'until the last TSO is done, s', value: value('tso_done', 'max') / 1000 },
    ];
  },
};
