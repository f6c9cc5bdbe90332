import { callOf, fetchOk } from './client.ts';
import type { Call, Client } from './client.ts';
import type { SERVED } from './plans.ts';
import { checkPresolved, checkPresolvedFile, presolvedFile, presolvedQuery } from './reading.ts';
import type { Domain, PublishedDay } from './reading.ts';

export type Served = (typeof SERVED)[number];

/** The presolved domain of a day's first MTU, from whatever server is at an address. */
export function servedCall(client: Client, address: string, { day, mtus }: PublishedDay, served: Served): Call {
  const there = { ...client, addresses: { ...client.addresses, publication: address } };
  const [{ mtu }] = mtus;
  return served === 'query' ? callOf(there, presolvedQuery(day, mtu)) : presolvedFile(there, day, mtu);
}

/** Its text, once that is checked. */
export async function fetchServed(client: Client, address: string, day: PublishedDay, served: Served): Promise<string> {
  const answer = await fetchOk(client, servedCall(client, address, day, served));
  if (served === 'file') checkPresolvedFile(client, day.mtus[0], answer.text);
  else checkPresolved(client, day, day.mtus[0], (answer.json() as { data: { domain: Domain } }).data.domain);
  return answer.text;
}
