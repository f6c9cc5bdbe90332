// On PostgreSQL the readers have a process of their own, which hears of no change but through the database.
import { Installation, POSTGRES } from '@tieline/platform/testing';
import type { RunningService } from '@tieline/platform/testing';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { csv, Day, DAY, MTU } from '../../test/day';

const DOMAIN = `{ domain(day: "${DAY}", mtu: "${MTU}", tso: "Elia") { publication { version } rows { id iva } } }`;
const FILE = `/downloads/domain.csv?day=${DAY}&mtu=${MTU}`;

let installation: Installation;
let writer: RunningService, reader: RunningService;
let day: Day;

const ask = (query: string) => reader.client('/graphql').ask(query);
const get = (service: RunningService, path: string, etag = '') =>
  service.get(path, { 'apollo-require-preflight': 'yes', 'if-none-match': etag });
const urlOf = (query: string) => `/graphql?${new URLSearchParams({ query })}`;
const tagsOf = (service: RunningService) =>
  Promise.all([urlOf(DOMAIN), FILE].map(async (path) => (await get(service, path)).headers.get('etag')!));
const statusesWith = (tags: string[]) =>
  Promise.all([urlOf(DOMAIN), FILE].map(async (path, at) => (await get(reader, path, tags[at])).status));

beforeAll(async () => {
  installation = await Installation.create();
  const apart = POSTGRES ? installation.start(['serve', '--only', 'publication']) : undefined;
  writer = await installation.start();
  reader = (await apart) ?? writer;
  day = new Day(installation, writer);
  await day.operate('driveByHand');
  await day.submitAll('operator', 'Elia', 'RTE', 'TenneT BV');
});

afterAll(() => installation.remove());

it('answers a day as soon as it is published, however often it was asked for before', async () => {
  const early = await Promise.all([1, 2, 3].map(() => reader.client('/graphql').send(DOMAIN)));
  expect(early.map(({ errors }) => errors[0].extensions.code)).toEqual(Array(3).fill('NOT_FOUND'));
  expect((await get(reader, urlOf(DOMAIN))).headers.get('cache-control')).toBe('no-store');
  expect(await ask('{ days { day } }')).toEqual({ days: [] });
  await day.driveTo('published');
  expect(await ask('{ days { day } }')).toEqual({ days: [{ day: DAY }] });
  const [first, ...others] = await Promise.all([1, 2, 3].map(() => ask(DOMAIN)));
  expect(first.domain.rows).toContainEqual({ id: 'Alder opposite', iva: 30 });
  expect(others).toEqual([first, first]);
});

it('tells variables apart', async () => {
  const query = `query ($tso: String) { domain(day: "${DAY}", mtu: "${MTU}", tso: $tso, first: 1) { rows { tso } } }`;
  for (const tso of ['Elia', 'RTE', 'Elia'])
    expect((await reader.client('/graphql').ask(query, { tso })).domain.rows).toEqual([{ tso }]);
});

it('gives the same ETags in every process, and does not send again what a reader has', async () => {
  expect(await statusesWith(await tagsOf(writer))).toEqual([304, 304]);
  expect((await get(reader, urlOf(DOMAIN))).headers.get('cache-control')).toBe('public, no-cache');
});

it('counts a late submission at once', async () => {
  const query = `{ dataQuality(day: "${DAY}", provider: "RTE", dataset: "lta") { late } }`;
  expect((await ask(query)).dataQuality).toEqual([{ late: 0 }]);
  expect(await day.submit('RTE', 'lta.csv', csv('from,to,mw', 'FR,NL,1'))).toHaveLength(1);
  expect((await ask(query)).dataQuality).toEqual([{ late: 1 }]);
});

it('shows each new definition of a region', async () => {
  const operator = await day.as('operator');
  for (const name of ['West', 'South-West']) {
    const definition = { code: 'west', name, approach: 'ntc', tsos: [{ name: 'REE', zone: 'ES' }], timetables: {} };
    await operator.ask('mutation ($definition: JSON!) { defineRegion(definition: $definition) { code } }', {
      definition,
    });
    expect((await ask('{ regions { name } }')).regions).toContainEqual({ name });
  }
});

it('hides a CNEC from the first request after its withholding is acknowledged', async () => {
  const tags = await tagsOf(reader);
  expect(JSON.stringify(await ask(DOMAIN))).toContain('Alder');
  expect(await day.submit('Elia', 'withheld-cnecs.csv', csv('id', 'Alder direct'))).toEqual([]);
  expect(JSON.stringify(await ask(DOMAIN))).not.toContain('Alder');
  expect(await (await get(reader, FILE)).text()).not.toContain('Alder');
  expect(await statusesWith(tags)).toEqual([200, 200]);
});

it('serves a correction at once', async () => {
  await day.operate('reopen', 'reason: "A line is back"');
  expect(await day.submit('Elia', 'validation.csv', csv('id,kind,mw,tso,reason'))).toEqual([]);
  await day.driveTo('final');
  const tags = await tagsOf(reader);
  expect((await ask(DOMAIN)).domain.publication.version).toBe(1);
  await day.driveTo('published');
  expect((await ask(DOMAIN)).domain.publication.version).toBe(2);
  expect(await statusesWith(tags)).toEqual([200, 200]);
});
