import { Installation, playersOn, SMALL_DAY } from '@tieline/platform/testing';
import { unzipSync } from 'fflate';
import { createClient } from 'graphql-ws';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';

const key = { region: 'core', day: '2026-06-17' };
let installation, service, players, operator;

beforeAll(async () => {
  installation = await Installation.create();
  service = await installation.start();
  players = await playersOn(installation, service);
  operator = players.ccc('operator');
  await players.submitAll(key);
});
afterAll(() => installation.remove());

const start = async (process: string, delivery = key) =>
  (
    await operator.ask(
      `mutation ($delivery: DeliveryKey!) { startRun(delivery: $delivery, process: ${process}) { id } }`,
      { delivery },
    )
  ).startRun.id;

test('a subscriber follows a run to its end, and the run records what it has read', async () => {
  const client = createClient({
    url: `${service.address.replace('http', 'ws')}/ccc/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: { authorization: `Bearer ${players.tokens.Elia}` },
  });
  const id = await start('day_ahead');
  const seen = [];
  for await (const { data } of client.iterate({
    query: `subscription { runChanges(id: ${id}) { status inputs { provider } } }`,
  }))
    seen.push(data.runChanges);
  await client.dispose();
  expect(seen.at(-1)).toEqual({ status: 'succeeded', inputs: Array(3).fill({ provider: 'Elia' }) });

  const { run } = await operator.ask(
    `{ run(id: ${id}) { inputs { dataset version } outcome { productVersion settings } } }`,
  );
  expect(run.inputs.map(({ dataset }) => dataset)).not.toContain('reserve-bids');
  expect(run.outcome).toMatchObject({
    productVersion: expect.stringMatching(/^\d/),
    settings: { day: key.day, ltaInclusion: 'extended' },
  });
  // 1,000 MW less an FRM of 100, in a grid without flows.
  const rows = await players.rowsOf(id, 'constraints', 'mtu: "2026-06-17T10:00Z", where: {tso: "RTE"}');
  expect(rows.map(({ id, ram }) => [id, Math.round(ram)])).toEqual([
    ['FR-NL direct', 900],
    ['FR-NL opposite', 900],
  ]);
  expect((await players.stateOf(key)).stage).toBe('inputs');
});

test('a repeated run reads the old versions, and a comparison shows what a new one changes', async () => {
  const first = await start('day_ahead');
  await players.submit('RTE', key, 'cnecs.csv', SMALL_DAY.RTE['cnecs.csv'].replace('direct,1000', 'direct,1200'));
  const [second, { repeatRun }] = [
    await start('day_ahead'),
    await operator.ask(`mutation { repeatRun(id: ${first}) { id } }`),
  ];
  for (const id of [first, second, repeatRun.id]) expect((await players.ended(id)).status).toBe('succeeded');
  const compare = async (other: number) =>
    (
      await operator.ask(`{ compareRuns(firstId: ${first}, secondId: ${other}) { onlyInSecond { provider dataset version }
      tables { table changedRows sameRows largest { key column difference } } } }`)
    ).compareRuns;

  const same = await compare(repeatRun.id);
  expect([same.onlyInSecond, same.tables.filter(({ changedRows }) => changedRows > 0)]).toEqual([[], []]);
  const changed = await compare(second);
  expect(changed.onlyInSecond).toEqual([{ provider: 'RTE', dataset: 'cnecs', version: 2 }]);
  const constraints = changed.tables.find(({ table }) => table === 'constraints');
  expect(constraints).toMatchObject({ changedRows: 24, sameRows: 120 });
  expect(constraints.largest[0]).toMatchObject({ key: 'FR-NL direct', difference: expect.closeTo(200) });
});

test('a cancelled run stores nothing, and one that has ended cannot be cancelled', async () => {
  const ids = await Promise.all([1, 2, 3, 4, 5, 6].map(() => start('day_ahead')));
  const last = Math.max(...ids);
  expect(await operator.ask(`mutation { cancelRun(id: ${last}) { status } }`)).toEqual({
    cancelRun: { status: 'cancelled' },
  });
  const first = await players.ended(Math.min(...ids));
  await expect(operator.ask(`mutation { cancelRun(id: ${first.id}) { status } }`)).rejects.toThrow(
    /has succeeded already/,
  );
  await players.ended(await start('day_ahead'));
  expect((await operator.ask(`{ run(id: ${last}) { status outcome { synthetic } } }`)).run).toEqual({
    status: 'cancelled',
    outcome: null,
  });
});

test('a run that lacks an input fails at once, with the cause', async () => {
  expect(await players.ended(await start('day_ahead', { ...key, day: '2026-06-20' }))).toMatchObject({
    status: 'failed',
    attempts: 1,
    error: expect.stringContaining('no grid'),
  });
  await expect(start('ntc')).rejects.toThrow(/Core does not run ntc/);
});

const PREVIEW = `query ($delivery: DeliveryKey!, $rows: [JSON!]!, $mtu: Mtu!) {
  previewValidation(delivery: $delivery, rows: $rows, mtu: $mtu) { faults { row column message } effect {
    adjustments { id requestedMw mw } constraints { id ramBefore ramAfter presolvedAfter }
    netPositionLimits { zone minAfter maxBefore maxAfter } atcs { from to before after } } } }`;
const OWN = `query ($delivery: DeliveryKey!) { ownValidation(delivery: $delivery) { dataset kind reasons rows } }`;
const SUBMIT = `mutation ($delivery: DeliveryKey!, $dataset: String!, $rows: [JSON!]!) {
  submitRows(delivery: $delivery, dataset: $dataset, rows: $rows) { ... on Rejection { faults { row column message } } } }`;
const preview = async (delivery, rows, mtu: string) =>
  (await players.ccc('Elia').ask(PREVIEW, { delivery, rows, mtu })).previewValidation;

test('a preview has the faults of a submission, stores nothing, and equals the committed result', async () => {
  const [delivery, mtu, elia] = [{ ...key, day: '2026-06-25' }, '2026-06-25T10:00:00Z', players.ccc('Elia')];
  await players.submitAll(delivery, ['study.json']);
  await players.submit('operator', delivery, 'study.json', '{"ltaInclusion": "margin"}');
  const row = { mtu, id: 'BE-FR direct', kind: 'iva', mw: 850, tso: 'Elia', reason: 'forced-outage' };
  const wrong = [row, { ...row, id: 'FR-NL direct' }, { ...row, reason: 'other' }];
  const refused = await preview(delivery, wrong, mtu);
  expect([refused.faults.map((fault) => fault.row), refused.effect]).toEqual([[2, 3], null]);
  const { effect } = await preview(delivery, [row], mtu);
  await expect(preview(delivery, [row], '2026-06-25T10:15Z')).rejects.toThrow(/is no MTU of 2026-06-25/);
  const listed = `query ($delivery: DeliveryKey!) { submissions(delivery: $delivery, dataset: "validation") { id } }`;
  expect(await elia.ask(listed, { delivery })).toEqual({ submissions: [] });
  const submit = async (rows) => (await elia.ask(SUBMIT, { delivery, dataset: 'validation', rows })).submitRows;
  expect(await submit(wrong)).toEqual({ faults: refused.faults });

  // The LTAs put 2/3 of 200 MW on the line, and 1/3 of 200 twice. Eq. 21 keeps that much of the 900.
  const kept = 800 / 3;
  expect(effect.adjustments).toEqual([{ id: row.id, requestedMw: 850, mw: expect.closeTo(900 - kept) }]);
  expect(effect.constraints.find(({ id }) => id === row.id)).toMatchObject({
    ramBefore: expect.closeTo(900),
    ramAfter: expect.closeTo(kept),
  });

  await players.submit('Elia', delivery, 'validation.csv', `${Object.keys(row)}\n${Object.values(row)}\n`);
  expect((await elia.ask(OWN, { delivery })).ownValidation).toMatchObject({ kind: 'iva', rows: [row] });
  expect((await players.ccc('RTE').ask(OWN, { delivery })).ownValidation.rows).toEqual([]);
  // The rows replace those that were sent, and are not added to them.
  expect((await preview(delivery, [row], mtu)).effect).toEqual(effect);
  const { id } = await players.ended(await start('day_ahead', delivery));
  const committed = (table: string) => players.rowsOf(id, table, `mtu: "${mtu}"`);
  expect(await committed('constraints')).toEqual(
    expect.arrayContaining(
      effect.constraints.map((own) =>
        expect.objectContaining({ id: own.id, ram: expect.closeTo(own.ramAfter), presolved: own.presolvedAfter }),
      ),
    ),
  );
  expect(await committed('netPositionLimits')).toMatchObject(
    effect.netPositionLimits.map((own) => ({ min: expect.closeTo(own.minAfter), max: expect.closeTo(own.maxAfter) })),
  );
  expect(await committed('atc')).toMatchObject(
    effect.atcs.map(({ from, to, after }) => ({ from, to, mw: expect.closeTo(after) })),
  );
  expect(effect.atcs.some(({ before, after }) => after < before)).toBe(true);
});

test('the command line reproduces each exported run of a day', async () => {
  const later = (timeframe: string) => ({ ...key, timeframe });
  await players.act('driveByHand', key);
  for (const stage of ['inputs', 'coordinated_validation', 'individual_validation', 'pre_final']) {
    await players.reaches(key, stage);
    await players.act('advance', key, `from: ${stage}`);
  }
  await players.reaches(key, 'confirmation');
  await players
    .rcc()
    .ask(`mutation { confirmAllocation(runId: ${(await players.runOf(key, 'allocate')).id}) { stage } }`);
  await players.act('advance', key, 'from: final');
  await players.submit('rcc', key, 'actual-energy-bids.csv', SMALL_DAY.rcc['actual-energy-bids.csv']);
  const runs = [];
  for (const process of ['day_ahead', 'allocate', 'couple', 'validate_forecast'])
    runs.push(await players.succeeded(key, process));
  await expect
    .poll(async () =>
      (await operator.ask('{ auditLog(action: "publish", first: 9) { detail } }')).auditLog.map(
        ({ detail }) => detail.part,
      ),
    )
    .toContain('couple');
  for (const timeframe of ['intraday', 'balancing']) {
    await players.act('advance', later(timeframe), 'from: inputs');
    await players.reaches(later(timeframe), 'individual_validation');
    runs.push(await players.succeeded(later(timeframe), timeframe));
  }
  for (const [process, delivery] of [
    ['settle', key],
    ['report', key],
    ['forecast', { ...key, day: '2026-06-18' }],
  ]) {
    if (process === 'forecast') await players.submitAll(delivery, ['energy-bids.csv']);
    runs.push({ process, ...(await players.ended(await start(process, delivery))) });
  }

  for (const { id, process, error } of runs) {
    expect(error).toBeNull();
    const zip = await service.get(`/ccc/runs/${id}/study.zip`, { authorization: `Bearer ${players.tokens.operator}` });
    for (const [name, content] of Object.entries(unzipSync(new Uint8Array(await zip.arrayBuffer())))) {
      const path = join(installation.folder, process, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    }
    const { stdout, stderr, status } = await installation.tieline([process.replace('_', '-'), process, '--json']);
    expect(status, stderr).toBe(0);
    const inOrder = (rows) => rows.toSorted((a, b) => String(a.mtu).localeCompare(String(b.mtu)));
    for (const [table, rows] of Object.entries(JSON.parse(stdout)))
      expect(inOrder(await players.rowsOf(id, table)), `${process} ${table}`).toEqual(inOrder(rows));
  }
});

test('in balancing a preview is of borders', async () => {
  const [delivery, mtu] = [{ ...key, timeframe: 'balancing' }, '2026-06-17T10:00:00Z'];
  const { ownValidation } = await players.ccc('Elia').ask(OWN, { delivery });
  expect(ownValidation).toMatchObject({ dataset: 'border-validation', kind: null });
  const { effect } = await preview(delivery, [], mtu);
  const { from, to, before } = effect.atcs.find((own) => [own.from, own.to].includes('BE') && own.before > 10);
  const row = { mtu, from, to, mw: 10, capacity: 'atc', tso: 'Elia', reason: 'it-issue' };
  expect((await preview(delivery, [row], mtu)).effect.atcs).toContainEqual({ from, to, before, after: 10 });
});
