import { Installation, PATIENTLY, playersOn, SMALL_DAY } from '@tieline/platform/testing';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { smallStudy, writeFiles } from '../test/small-study';

const DAY = '2026-06-17';
const [dayAhead, intraday, balancing] = ['day_ahead', 'intraday', 'balancing'].map((timeframe) => ({
  region: 'core',
  day: DAY,
  timeframe,
}));
const VALIDATION =
  'id,kind,mw,tso,reason,detail\nBE-FR opposite,iva,150,Elia,forced-outage,A transformer has tripped\n';
const NOMINATIONS = 'from,to,mw\nFR,NL,50\n';

let installation, service, players, byCommandLine;

async function runAsStudy() {
  const more = { 'validation.csv': VALIDATION, 'ltn.csv': NOMINATIONS, 'study.json': JSON.stringify({ day: DAY }) };
  writeFiles(join(installation.folder, 'study'), { ...smallStudy(), ...more });
  const { status, stdout, stderr } = await installation.tieline(['run', 'study', '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

beforeAll(async () => {
  installation = await Installation.create();
  [service, byCommandLine] = await Promise.all([installation.start(), runAsStudy()]);
  players = await playersOn(installation, service);
});
afterAll(() => installation.remove());

const read = (field: string, columns = 'mtu') =>
  service.client('/graphql').send(`{ ${field}(region: "core", day: "${DAY}") { rows { ${columns} } } }`);
const isPublic = async (field: string) => ((await read(field)).data?.[field]?.rows.length ?? 0) > 0;
const becomesPublic = (field: string) => expect.poll(() => isPublic(field), PATIENTLY).toBe(true);

async function expectAsCommandLine(field: string, table: string, columns: string) {
  const picked = byCommandLine[table].map((row) =>
    Object.fromEntries(columns.split(' ').map((column) => [column, row[column]])),
  );
  expect(picked).not.toEqual([]);
  expect((await read(field, columns)).data[field].rows, field).toEqual(picked);
}

test('a day goes by its timetable from the submissions to the validation of its forecast, with the figures of the command line', async () => {
  await players.submitAll(dayAhead);
  installation.setClock('2026-06-15T22:00+02:00');
  await players.reaches(dayAhead, 'coordinated_validation');
  installation.setClock('2026-06-16T05:00+02:00');
  await players.reaches(dayAhead, 'individual_validation');
  expect(await players.submit('Elia', dayAhead, 'validation.csv', VALIDATION)).toHaveProperty('submission');
  expect(await players.submit('RTE', dayAhead, 'ltn.csv', NOMINATIONS)).toHaveProperty('submission');

  installation.setClock('2026-06-16T07:59+02:00');
  await players.reaches(dayAhead, 'pre_final');
  await players.succeeded(dayAhead, 'day_ahead');
  expect(await isPublic('domainBeforeNominations')).toBe(false);
  installation.setClock('2026-06-16T08:00+02:00');
  await becomesPublic('domainBeforeNominations');

  installation.setClock('2026-06-16T09:00+02:00');
  await players.reaches(dayAhead, 'confirmation');
  const { awaitingConfirmation } = await players.rcc().ask('{ awaitingConfirmation { id } }');
  installation.setClock('2026-06-16T09:30+02:00');
  const confirmed = await players
    .rcc()
    .ask(`mutation { confirmAllocation(runId: ${awaitingConfirmation[0].id}) { stage isFirm } }`);
  expect(confirmed.confirmAllocation).toEqual({ stage: 'final', isFirm: true });
  expect([await isPublic('domain'), await isPublic('allocations')]).toEqual([false, false]);
  installation.setClock('2026-06-16T10:30+02:00');
  await becomesPublic('allocations');
  const { publications } = await service
    .client('/graphql')
    .ask(`{ publications(day: "${DAY}") { part decidedAt publishedAt } }`);
  expect(publications).toContainEqual({
    part: 'allocate',
    decidedAt: '2026-06-16T07:30:00.000Z',
    publishedAt: '2026-06-16T08:30:00.000Z',
  });
  await expectAsCommandLine('domain', 'day-ahead/constraints', 'mtu id tso iva fltn ram presolved');
  await expectAsCommandLine('atcs', 'day-ahead/atc', 'mtu from to mw');
  await expectAsCommandLine('allocations', 'allocate/allocations', 'mtu from to product mw');
  await expectAsCommandLine('reservePrices', 'allocate/reservePrices', 'mtu zone price procuredMw');

  installation.setClock('2026-06-16T13:00+02:00');
  const file = { name: 'actual-energy-bids.csv', text: SMALL_DAY.rcc['actual-energy-bids.csv'] };
  await players
    .rcc()
    .ask(`mutation ($file: File!) { submitActualBids(region: "core", day: "${DAY}", file: $file) { __typename } }`, {
      file,
    });
  await players.succeeded(dayAhead, 'couple');
  expect(await isPublic('prices')).toBe(false);
  installation.setClock('2026-06-16T14:00+02:00');
  await becomesPublic('prices');
  await expectAsCommandLine('prices', 'couple/prices', 'mtu zone price netPosition');

  // Nobody sends the allocation or the market's schedules again.
  await players.submit('operator', intraday, 'grid.m', SMALL_DAY.operator['grid.m']);
  await players.act('driveByHand', balancing, 'byHand: false');
  installation.setClock('2026-06-16T21:45+02:00');
  await becomesPublic('intradayAtcs');
  await expectAsCommandLine('intradayDomain', 'intraday/constraints', 'mtu id reserved fallocated ram');
  await expectAsCommandLine('intradayAtcs', 'intraday/atc', 'mtu from to mw');
  installation.setClock('2026-06-16T23:30+02:00');
  await becomesPublic('balancingAtcs');
  await expectAsCommandLine('balancingNtcs', 'balancing/ntc', 'mtu from to mw');

  installation.setClock('2026-06-18T08:00+02:00');
  const { validateForecast } = await players
    .rcc()
    .ask(`mutation { validateForecast(region: "core", firstDay: "2026-06-16", day: "${DAY}") { id } }`);
  expect((await players.ended(validateForecast.id)).error).toBeNull();
  const columns = 'forecastErrorOne forecastErrorTwo welfareGain validatedMtus';
  const { forecastValidation } = await players.rcc('RTE')
    .ask(`{ forecastValidation(region: "core") { run { id } summary { ${columns} } days { day validated }
      capacityValues(from: "FR", to: "BE") { from to } } }`);
  expect(forecastValidation.run.id).toBe(validateForecast.id);
  expect(forecastValidation.summary.forecastErrorOne).toBeGreaterThan(0);
  expect(byCommandLine['validate-forecast/forecastSummary'][0]).toMatchObject(forecastValidation.summary);
  expect(forecastValidation.capacityValues).toEqual(Array(24).fill({ from: 'FR', to: 'BE' }));
  await expect(
    players.rcc().ask(`{ forecastValidation(region: "see", runId: ${validateForecast.id}) { run { id } } }`),
  ).rejects.toThrow('is no forecast validation of see');
  expect(forecastValidation.days).toEqual([
    { day: '2026-06-16', validated: false },
    { day: DAY, validated: true },
  ]);
  const entries = async (more: string) => (await players.ccc('operator').ask(`{ auditLog(${more}) { id } }`)).auditLog;
  const [latest, ...earlier] = await entries('first: 3');
  expect(await entries(`first: 2, before: ${latest.id}`)).toEqual(earlier);
  for (const key of [dayAhead, intraday, balancing])
    expect((await players.stateOf(key)).notices.filter(({ kind }) => kind !== 'missing_input')).toEqual([]);
});
