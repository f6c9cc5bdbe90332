import { Installation, PATIENTLY, playersOn, SMALL_DAY } from '@tieline/platform/testing';
import { exampleStudy } from '@tieline/synthetic';
import { afterAll, beforeAll, expect, test } from 'vitest';

let installation, service, players;

beforeAll(async () => {
  installation = await Installation.create();
  service = await installation.start();
  players = await playersOn(installation, service);
});
afterAll(() => installation.remove());

const noticesOf = async (key, kind: string) =>
  (await players.stateOf(key)).notices.filter((notice) => notice.kind === kind).map(({ message }) => message);
const publishedOf = async ({ region, day }) =>
  (await players.ccc('operator').ask('{ auditLog(action: "publish") { detail } }')).auditLog
    .map(({ detail }) => detail)
    .filter((detail) => detail.region === region && detail.day === day)
    .map(({ part, version }) => `${part} ${version}`)
    .sort();

test('late input is refused with its deadline, and a missing grid ends in default parameters', async () => {
  const key = { region: 'core', day: '2026-06-17' };
  await players.submitAll(key, ['grid.m', 'node-zones.csv']);
  installation.setClock('2026-06-15T22:00+02:00');
  const { late, faults } = await players.submit('operator', key, 'grid.m', SMALL_DAY.operator['grid.m']);
  expect([late, faults[0].message]).toEqual([true, expect.stringContaining('the deadline was 2026-06-15T22:00+02:00')]);

  await players.reaches(key, 'coordinated_validation');
  const run = await players.succeeded(key, 'day_ahead');
  expect(await noticesOf(key, 'fallback')).toEqual([run.fallback]);
  expect(await noticesOf(key, 'missing_input')).toEqual([expect.stringMatching(/APG.*SEPS/)]);
  expect(new Set((await players.rowsOf(run.id, 'status')).map(({ method }) => method))).toEqual(new Set(['default']));
  expect(new Set((await players.rowsOf(run.id, 'atc')).map(({ mw }) => mw))).toEqual(new Set([200]));
});

test('an allocation that the RCC does not confirm in time gives way to local procurement', async () => {
  const key = { region: 'core', day: '2026-06-17' };
  installation.setClock('2026-06-16T09:00+02:00');
  await players.reaches(key, 'confirmation');
  const unconfirmed = await players.runOf(key, 'allocate');
  expect(await players.rowsOf(unconfirmed.id, 'allocations')).not.toEqual([]);
  expect(await publishedOf(key)).toEqual(['pre-final 1']);

  installation.setClock('2026-06-16T10:10+02:00');
  await players.reaches(key, 'final');
  await expect(players.rcc().ask(`mutation { confirmAllocation(runId: ${unconfirmed.id}) { stage } }`)).rejects.toThrow(
    /CONFLICT/,
  );
  const local = await players.runOf(key, 'allocate');
  expect(local.fallback).toBe('the RCC has not confirmed the allocation by its deadline');
  expect(await players.rowsOf(local.id, 'allocations')).toEqual([]);
  installation.setClock('2026-06-16T10:30+02:00');
  await players.reaches(key, 'published');
  expect(await publishedOf(key)).toEqual(['allocate 1', 'day-ahead 1', 'pre-final 1']);
  const { days } = await service.client('/graphql').ask('{ days { fallbacks { part method } } }');
  expect(days[0].fallbacks).toEqual([
    ...Array(24).fill({ part: 'day_ahead', method: 'default' }),
    ...Array(24).fill({ part: 'allocate', method: 'local-procurement' }),
  ]);
});

test('a correction is the next version, and leaves the firm allocation alone', async () => {
  const key = { region: 'core', day: '2026-06-17' };
  const firm = await players.runOf(key, 'allocate');
  await players.act('reopen', key, 'reason: "The grid model has come"');
  for (const name of ['grid.m', 'node-zones.csv'])
    expect(await players.submit('operator', key, name, SMALL_DAY.operator[name])).toHaveProperty('submission');
  for (const stage of ['inputs', 'coordinated_validation', 'individual_validation', 'pre_final', 'final']) {
    await players.reaches(key, stage);
    await players.act('advance', key, `from: ${stage}`);
  }
  expect((await players.runOf(key, 'day_ahead')).fallback).toBeNull();
  expect((await players.runOf(key, 'allocate')).id).toBe(firm.id);
  expect(await publishedOf(key)).toEqual(['allocate 1', 'day-ahead 1', 'day-ahead 2', 'pre-final 1', 'pre-final 2']);
});

test('intraday offers nothing while it is unknown what the day-ahead market has taken', async () => {
  const key = { region: 'core', day: '2026-06-17', timeframe: 'intraday' };
  await players.submit('operator', key, 'grid.m', SMALL_DAY.operator['grid.m']);
  installation.setClock('2026-06-16T19:00+02:00');
  await expect
    .poll(() => noticesOf(key, 'failure'), PATIENTLY)
    .toEqual([expect.stringContaining('the fallback of intraday has failed')]);
  expect((await players.runOf(key, 'intraday')).error).toMatch(/not known what the day-ahead market has taken/);

  await players.submit(
    'rcc',
    { ...key, timeframe: 'day_ahead' },
    'actual-energy-bids.csv',
    SMALL_DAY.rcc['actual-energy-bids.csv'],
  );
  await players.succeeded({ ...key, timeframe: 'day_ahead' }, 'couple');
  await players.reaches(key, 'individual_validation');
  // The back-up starts from the corrected domain, and not from the default parameters that the allocation was made on.
  expect(
    await players.rowsOf((await players.succeeded(key, 'intraday')).id, 'constraints', 'where: {id: "BE-FR direct"}'),
  ).toHaveLength(24);
});

test("South-East Europe's first process runs at its times, and an update takes over its NTCs", async () => {
  const files = exampleStudy({ region: 'see', day: '2026-06-20' });
  const [first, update] = ['process_1', 'update'].map((timeframe) => ({ region: 'see', day: '2026-06-20', timeframe }));
  const names = [
    'study.json',
    'corridors.csv',
    'splitting-factors.csv',
    'grid.m',
    'node-zones.csv',
    'contingencies.csv',
    'cnecs.csv',
    'gsk-strategies.csv',
  ];
  for (const name of names)
    expect(await players.submit('operator', first, name, files[name])).toHaveProperty('submission');
  installation.setClock('2026-06-20T03:00+02:00');
  await players.reaches(first, 'individual_validation');
  const calculated = await players.rowsOf((await players.succeeded(first, 'ntc')).id, 'ntc');
  expect([calculated[0].mtu, calculated.at(-1).mtu]).toEqual(['2026-06-20T04:00:00Z', '2026-06-20T09:00:00Z']);
  installation.setClock('2026-06-20T05:15+02:00');
  await players.reaches(first, 'published');

  // No grid model comes after the outage, so the operator falls back on the last NTCs.
  const mtu = '2026-06-20T08:00:00Z';
  await players.submit('operator', update, 'update-requests.csv', `mtu,from,to\n${mtu},BG,GR\n`);
  await players.act('advance', update, 'from: inputs');
  await expect.poll(() => noticesOf(update, 'failure'), PATIENTLY).toHaveLength(1);
  await players.act('fallBack', update, 'reason: "No grid model"');
  await players.reaches(update, 'individual_validation');
  expect(await players.rowsOf((await players.succeeded(update, 'ntc')).id, 'ntc')).toEqual(
    calculated.filter((row) => row.mtu === mtu),
  );
});

test('a daily region falls back on a day for which nothing at all has come', async () => {
  const operator = players.ccc('operator');
  const { regions } = await operator.ask('{ regions { code definition } }');
  const definition = { ...regions.find(({ code }) => code === 'core').definition, daily: true };
  await operator.ask('mutation ($definition: JSON!) { defineRegion(definition: $definition) { code } }', {
    definition,
  });
  const key = { region: 'core', day: '2026-06-22' };
  await expect
    .poll(
      async () =>
        (await operator.ask('{ deliveries(region: "core", firstDay: "2026-06-22", lastDay: "2026-06-22") { stage } }'))
          .deliveries,
      PATIENTLY,
    )
    .toHaveLength(3);
  installation.setClock('2026-06-20T22:00+02:00');
  await players.reaches(key, 'coordinated_validation');
  const atcs = await players.rowsOf(
    (await players.succeeded(key, 'day_ahead')).id,
    'atc',
    'where: {from: "AT", to: "CZ"}',
  );
  expect(atcs.map(({ mw }) => mw)).toEqual(Array(24).fill(0));
});
