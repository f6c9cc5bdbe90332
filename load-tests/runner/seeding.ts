import { sentByOperator } from '../data/synthetic-day.ts';
import type { SyntheticDay } from '../data/synthetic-day.ts';
import type { Client } from '../flows/client.ts';
import { operate, publish, runOf, takeInHand } from '../flows/driving.ts';
import type { Run } from '../flows/driving.ts';
import { tallyOf } from '../flows/reading.ts';
import type { PublishedDay, PublishedMtu } from '../flows/reading.ts';
import { submitAll } from '../flows/submitting.ts';

/** Opens a day with all its inputs, ready to be calculated. */
export async function seedInputs(client: Client, { day, uploads }: SyntheticDay): Promise<void> {
  await takeInHand(client, day);
  await submitAll(client, day, sentByOperator(uploads));
}

async function rowsOf<Row>(client: Client, { id }: Run, given: string): Promise<Row[]> {
  const query = `{ run(id: ${id}) { rows(${given}, first: 5000) { rows } } }`;
  return (await operate<{ run: { rows: { rows: Row[] } } }>(client, query)).run.rows.rows;
}

/** What the readers must get. It comes from the CCC's service, so that the publication's caches stay cold. */
export async function expectedOf(client: Client, { day, mtus }: SyntheticDay, runs: Run[]): Promise<PublishedDay> {
  const [capacities, allocation] = [runOf(runs, 'day_ahead'), runOf(runs, 'allocate')];
  const { run } = await operate<{ run: { outcome: { tables: { name: string; rowCount: number }[] } } }>(
    client,
    `{ run(id: ${capacities.id}) { outcome { tables { name rowCount } } } }`,
  );
  // Every MTU has the same CNECs and hubs.
  const rowsPerMtu = (table: string) =>
    (run.outcome.tables.find(({ name }) => name === table)?.rowCount ?? 0) / mtus.length;
  const published: PublishedMtu[] = [];
  for (const mtu of mtus) {
    const given = `table: "constraints", mtu: "${mtu}", where: { presolved: true }`;
    const presolved = await rowsOf<{ ram: number }>(client, capacities, given);
    const allocated = await rowsOf<{ mw: number }>(client, allocation, `table: "allocations", mtu: "${mtu}"`);
    client.check('a seeded MTU has a domain and allocations', presolved.length > 0 && allocated.length > 0, mtu);
    published.push({
      mtu,
      presolved: tallyOf(presolved.map(({ ram }) => ram)),
      allocations: tallyOf(allocated.map(({ mw }) => mw)),
      rows: rowsPerMtu('constraints'),
    });
  }
  return { day, hubs: rowsPerMtu('regionHubs'), mtus: published };
}

export async function seedPublished(client: Client, day: SyntheticDay): Promise<PublishedDay> {
  await seedInputs(client, day);
  return expectedOf(client, day, await publish(client, day.day));
}
