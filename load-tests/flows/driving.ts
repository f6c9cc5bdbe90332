// What the operator and the RCC do to take a day through its stages.
import { ask, REGION, until } from './client.ts';
import type { Client } from './client.ts';

export interface Run {
  readonly id: number;
  readonly process: string;
  readonly status: string;
  readonly error: string | null;
}

export const RUN = 'id process status error';
const GATES = ['inputs', 'coordinated_validation', 'individual_validation', 'pre_final', 'final'];

const keyOf = (day: string) => `{ region: "${REGION}", day: "${day}" }`;
export const isUnderWay = ({ status }: Run) => status === 'queued' || status === 'running';

export function operate<Data>(client: Client, query: string): Promise<Data> {
  return ask<Data>(client, { name: 'operate', service: 'ccc', as: 'operator', query });
}

export async function takeInHand(client: Client, day: string): Promise<void> {
  await operate(client, `mutation { driveByHand(delivery: ${keyOf(day)}) { stage } }`);
}

export async function startCalculation(client: Client, day: string): Promise<Run> {
  const mutation = `mutation { run: startRun(delivery: ${keyOf(day)}, process: day_ahead) { ${RUN} } }`;
  return (await operate<{ run: Run }>(client, mutation)).run;
}

function checkSound(client: Client, run: Run): void {
  client.check('no run fails', isUnderWay(run) || run.status === 'succeeded', run);
}

export async function runNow(client: Client, id: number): Promise<Run> {
  const { run } = await operate<{ run: Run }>(client, `{ run(id: ${id}) { ${RUN} } }`);
  checkSound(client, run);
  return run;
}

export async function untilSucceeded(client: Client, id: number): Promise<void> {
  await until(client, 'a run ends', async () => (isUnderWay(await runNow(client, id)) ? undefined : true));
}

/** Ends each gate and confirms the allocation. Gives the day's runs, once it is published and they have all ended. */
export function publish(client: Client, day: string): Promise<Run[]> {
  return until(client, `${day} is published`, async () => {
    for (;;) {
      const { delivery } = await operate<{ delivery: { stage: string; currentRuns: Run[] } }>(
        client,
        `{ delivery(key: ${keyOf(day)}) { stage currentRuns { ${RUN} } } }`,
      );
      const { stage, currentRuns } = delivery;
      for (const run of currentRuns) checkSound(client, run);
      if (currentRuns.some(isUnderWay)) return undefined;
      if (stage === 'published') return currentRuns;
      if (stage === 'confirmation') {
        const { id } = runOf(currentRuns, 'allocate');
        const query = `mutation { confirmAllocation(runId: ${id}) { stage } }`;
        await ask(client, { name: 'confirm', service: 'rcc', as: 'rcc', query });
      } else if (GATES.includes(stage)) {
        await operate(client, `mutation { advance(delivery: ${keyOf(day)}, from: ${stage}) { stage } }`);
      } else return undefined;
    }
  });
}

export function runOf(runs: readonly Run[], process: string): Run {
  const run = runs.find((own) => own.process === process);
  if (!run) throw new Error(`the day has no run of ${process}`);
  return run;
}
