// The flows of the load tests on a small day, without k6. They check each answer, and throw where one is wrong.
import { Installation } from '@tieline/platform/testing/installation';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { syntheticDay } from './data/synthetic-day.ts';
import type { Client } from './flows/client.ts';
import { publish, startCalculation, takeInHand, untilSucceeded } from './flows/driving.ts';
import { residentMib } from './flows/memory.ts';
import { SERVED } from './flows/plans.ts';
import { READINGS, readUncached } from './flows/reading.ts';
import type { PublishedDay } from './flows/reading.ts';
import { fetchServed } from './flows/serving.ts';
import { resubmit, submitAll, verifyStored } from './flows/submitting.ts';
import { validateDays, validatePeriod } from './flows/validating.ts';
import { startBareServer } from './runner/bare-server.ts';
import { expectedOf } from './runner/seeding.ts';
import { startStage } from './runner/stage.ts';
import { seedGateClosure } from './scenarios/gate-closure.ts';
import { DAY } from './scenarios/scenario.ts';

const day = syntheticDay(DAY, { mtuMinutes: 60, mtus: 1, cnecs: 200, bidsPerAuction: 5 });

let installation: Installation;
let client: Client;
let published: PublishedDay;

beforeAll(async () => {
  installation = await Installation.create();
  ({ client } = await startStage(installation, true));
  await takeInHand(client, DAY);
});

afterAll(() => installation.remove());

it('keeps all that 16 TSOs send at once', async () => {
  const { senders } = await seedGateClosure(client, day);
  expect(senders).toHaveLength(16);
  await Promise.all(senders.map((own) => submitAll(client, DAY, own)));
  for (const own of senders) await verifyStored(client, DAY, own);

  const [first, ...rest] = senders[0];
  await expect(verifyStored(client, DAY, [{ ...first, text: '' }, ...rest])).rejects.toThrow('the one that was sent');
  expect(await resubmit(client, DAY, first, 0)).toMatchObject({ version: 2 });
});

it('gives each reader the figures of the run, also during a calculation', async () => {
  published = await expectedOf(client, day, await publish(client, DAY));
  const [at] = published.mtus;
  const run = await startCalculation(client, DAY);
  await Promise.all([...READINGS, ...READINGS].map(([reading]) => reading(client, published, at, 0)));
  await untilSucceeded(client, run.id);

  const offByOne = { ...at, presolved: { ...at.presolved, mw: at.presolved.mw + 1 } };
  await expect(readUncached(client, { ...published, mtus: [offByOne] }, () => 0)).rejects.toThrow('RAMs of its run');
});

it('has a bare server send the same bytes', async () => {
  const textsAt = (address: string) => Promise.all(SERVED.map((own) => fetchServed(client, address, published, own)));
  const [query, file] = await textsAt(client.addresses.publication);
  const { server, address } = await startBareServer(query, file);
  expect(await textsAt(address).finally(() => server.close())).toEqual([query, file]);
});

it('validates a day, and then its period', async () => {
  const period = { days: [DAY], mtusPerDay: 1 };
  const gains = await validateDays(client, period, [day.actualBids]);
  expect(gains).toEqual([expect.any(Number)]);
  await validatePeriod(client, period, gains);
});

it("reads a process's memory", async () => {
  expect(await residentMib(client, client.addresses.ccc)).toBeGreaterThan(10);
});
