// What the public asks for. Each answer is held against what the CCC's service has given for the same runs.
import { ask, fetchOk, REGION, sum } from './client.ts';
import type { Call, Client, Operation } from './client.ts';

/** The number of some rows, and the sum of their MW. */
export interface Tally {
  readonly rows: number;
  readonly mw: number;
}

export interface PublishedMtu {
  readonly mtu: string;
  readonly presolved: Tally;
  readonly allocations: Tally;
  /** Of the whole domain. */
  readonly rows: number;
}

export interface PublishedDay {
  readonly day: string;
  readonly hubs: number;
  readonly mtus: readonly PublishedMtu[];
}

type Reading = (client: Client, day: PublishedDay, at: PublishedMtu, draw: number) => Promise<void>;

export interface Domain {
  readonly totalCount: number;
  readonly rows: readonly { mtu: string; ram: number; ptdfs: readonly unknown[] }[];
}

/** A file's figures are rounded. */
const TOLERANCE_MW_PER_ROW = 0.001;
const AT = `region: "${REGION}", day: $day, mtu: $mtu`;

export const tallyOf = (mws: readonly number[]): Tally => ({ rows: mws.length, mw: sum(mws) });

function checkTally(client: Client, name: string, mws: readonly number[], expected: Tally): void {
  const { rows, mw } = tallyOf(mws);
  const holds = rows === expected.rows && Math.abs(mw - expected.mw) <= TOLERANCE_MW_PER_ROW * rows;
  client.check(name, holds, { rows, mw, expected });
}

function operationOf(name: string, fields: string, day: string, mtu: string): Operation {
  return {
    name,
    service: 'publication',
    query: `query ($day: Day!, $mtu: Mtu!) { ${fields} }`,
    variables: { day, mtu },
  };
}

export function presolvedQuery(day: string, mtu: string, first = 2000): Operation {
  const rows = 'rows { mtu id tso fmax frm ram ptdfs { hub value } }';
  return operationOf('domain', `domain(${AT}, presolved: true, first: ${first}) { totalCount ${rows} }`, day, mtu);
}

export function checkPresolved(client: Client, { hubs }: PublishedDay, at: PublishedMtu, { rows, totalCount }: Domain) {
  const rams = rows.map(({ ram }) => ram);
  checkTally(client, 'a presolved domain has the rows and RAMs of its run', rams, at.presolved);
  const isWhole = totalCount === rows.length && rows.every(({ mtu, ptdfs }) => mtu === at.mtu && ptdfs.length === hubs);
  client.check('each row is of the MTU, with a PTDF for each hub', isWhole, rows[0]);
}

const domain: Reading = async (client, day, at) => {
  checkPresolved(client, day, at, (await ask<{ domain: Domain }>(client, presolvedQuery(day.day, at.mtu))).domain);
};

/** A page size that hardly anyone else has asked for, so that no cache has the answer. */
const uncachedDomain: Reading = async (client, day, at, draw) => {
  const operation = { ...presolvedQuery(day.day, at.mtu, 2001 + Math.floor(draw * 3000)), name: 'uncachedDomain' };
  checkPresolved(client, day, at, (await ask<{ domain: Domain }>(client, operation)).domain);
};

const allocations: Reading = async (client, { day }, at) => {
  const operation = operationOf('allocations', `allocations(${AT}) { rows { from to product mw } }`, day, at.mtu);
  const { rows } = (await ask<{ allocations: { rows: { mw: number }[] } }>(client, operation)).allocations;
  const mws = rows.map(({ mw }) => mw);
  checkTally(client, 'the allocations are those of their run', mws, at.allocations);
};

const urlOf = ({ addresses }: Client, day: string, filter: string) =>
  `${addresses.publication}/downloads/domain.csv?region=${REGION}&day=${day}&${filter}`;

/** The synthetic names need no quotes. */
function columnOf(csv: string, name: string): number[] {
  const [header, ...lines] = csv.trimEnd().split('\n');
  const place = header.split(',').indexOf(name);
  return lines.map((line) => Number(line.split(',')[place]));
}

export function presolvedFile(client: Client, day: string, mtu: string): Call {
  return { name: 'download', url: urlOf(client, day, `mtu=${mtu}&presolved=true`), headers: {} };
}

export function checkPresolvedFile(client: Client, { presolved }: PublishedMtu, text: string): void {
  checkTally(client, 'a file has the rows and RAMs of its run', columnOf(text, 'ram'), presolved);
}

const download: Reading = async (client, { day }, at) => {
  const call = presolvedFile(client, day, at.mtu);
  const { text, etag = '' } = await fetchOk(client, call);
  checkPresolvedFile(client, at, text);
  const again = await client.send({ name: 'revalidation', url: call.url, headers: { 'if-none-match': etag } });
  client.check('a file that the reader has is not sent again', again.status === 304 && !again.text, again.status);
};

const fullDownload: Reading = async (client, { day }, { mtu, rows }) => {
  const { text } = await fetchOk(client, { name: 'fullDownload', url: urlOf(client, day, `mtu=${mtu}`), headers: {} });
  const lines = text.split('\n').length - 2;
  client.check('the file of a whole domain has all its rows', lines === rows, { lines, rows });
};

/** Each kind of reading, with its share of all in percent. */
export const READINGS: readonly (readonly [Reading, number])[] = [
  [domain, 50],
  [uncachedDomain, 5],
  [allocations, 29],
  [download, 15],
  [fullDownload, 1],
];

/** Gives numbers from 0 up to 1. */
type Draw = () => number;

function readAnyMtu(reading: Reading, client: Client, day: PublishedDay, draw: Draw): Promise<void> {
  return reading(client, day, day.mtus[Math.floor(draw() * day.mtus.length)], draw());
}

export function readUncached(client: Client, day: PublishedDay, draw: Draw): Promise<void> {
  return readAnyMtu(uncachedDomain, client, day, draw);
}

export function readSomething(client: Client, day: PublishedDay, draw: Draw): Promise<void> {
  let left = 100 * draw();
  const [reading] = READINGS.find(([, percent]) => (left -= percent) < 0) ?? READINGS[0];
  return readAnyMtu(reading, client, day, draw);
}
