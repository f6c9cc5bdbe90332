import { Database, readEnvironment } from '@tieline/platform';
import { Installation, playersOn } from '@tieline/platform/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { playUntilPublished } from '../test/play';
import { openSocket } from '../test/sockets';

const key = { region: 'core', day: '2026-06-17' };
/** A day that stays open. */
const open = { region: 'core', day: '2026-06-18' };
const KEY = '{region: "core", day: "2026-06-17"}';
const BIDS = 'id,zone,product,direction,price,mw';
/** What only RTE and those above the TSOs may see. */
const SECRET = /FR bid|FR secret/;

let installation, service, players, allocation;
const get = (name, path) => service.get(path, { authorization: `Bearer ${players.tokens[name]}` });
const codeOf = async (client, query) => (await client.send(query)).errors?.[0].extensions.code;
const faultsOf = async (...given) => (await players.submit(...given)).faults?.map(({ message }) => message);
const start = async (delivery, process, more = '') => {
  const mutation = `mutation ($delivery: DeliveryKey!) { startRun(delivery: $delivery, process: ${process} ${more}) { id } }`;
  return players.ended((await players.ccc('operator').ask(mutation, { delivery })).startRun.id);
};

beforeAll(async () => {
  installation = await Installation.create();
  service = await installation.start();
  players = await playersOn(installation, service);
  players.tokens.regulator = await installation.token('regulator');
  players.tokens.ADMIE = await installation.token('tso', 'ADMIE');
  await players.submitAll(key);
  await players.submitAll(open);
  await players.submit('RTE', key, 'reserve-bids.csv', `${BIDS}\nFR bid,FR,aFRR,up,FR secret,400\n`);
  allocation = await playUntilPublished(players, key);
});
afterAll(() => installation.remove());

describe("a TSO cannot read another's", () => {
  test('submissions or files', async () => {
    const query = (more = '') => `{ submissions(delivery: ${KEY} ${more}) { id provider } }`;
    const { submissions: own } = await players.ccc('Elia').ask(query());
    expect(own.map(({ provider }) => provider)).toEqual(Array(5).fill('Elia'));
    expect(await codeOf(players.ccc('Elia'), query('provider: "RTE"'))).toBe('FORBIDDEN');
    for (const { id, provider } of (await players.ccc('operator').ask(query())).submissions)
      expect((await get('Elia', `/ccc/submissions/${id}`)).status).toBe(provider === 'Elia' ? 200 : 404);
  });

  test.each(['ccc', 'rcc'])('bids through the runs and the delivery of %s', async (name) => {
    const submission = '{ provider faults { message } warnings }';
    const query = `{ runs(region: "core") { error fallback inputs ${submission} sources { inputs { provider } } outcome { warnings settings } }
      delivery(key: ${KEY}) { notices { message } due { latest ${submission} } currentRuns { inputs { provider } } } }`;
    const answer = JSON.stringify(await players[name]('Elia').ask(query));
    expect(new Set(answer.match(/"provider":"[^"]*"/g))).toEqual(new Set(['"provider":"Elia"']));
    expect(answer).not.toMatch(SECRET);
  });

  test('bids through any table of any run, as rows or as a file', async () => {
    expect(await start(key, 'settle')).toMatchObject({ status: 'succeeded', error: null });
    expect(await start(key, 'report')).toMatchObject({ status: 'succeeded', error: null });
    const { runs } = await players.ccc('operator').ask('{ runs(region: "core") { id outcome { tables { name } } } }');
    const withSecret = new Set();
    for (const { id, outcome } of runs) {
      for (const { name } of outcome?.tables ?? []) {
        const fileFor = async (reader) => (await get(reader, `/ccc/runs/${id}/${name}.csv`)).text();
        const rows = await players.ccc('Elia').send(`{ run(id: ${id}) { rows(table: "${name}") { rows } } }`);
        expect(JSON.stringify(rows) + (await fileFor('Elia')), name).not.toMatch(SECRET);
        if (SECRET.test(await fileFor('RTE'))) withSecret.add(name);
      }
    }
    expect([...withSecret].sort()).toEqual(['bidResults', 'providerPayments', 'rejectedBids']);
    expect(await players.rowsOf(allocation.id, 'bidResults', 'where: {id: "FR bid"}', 'Elia')).toEqual([]);
    const report = await get('Elia', `/rcc/runs/${runs[0].id}/welfare-report.html`);
    expect([report.status, SECRET.test(await report.text())]).toEqual([200, false]);
  });

  test('payments by taking up its id on another day', async () => {
    const before = { region: 'core', day: '2026-06-16' };
    await players.act('driveByHand', before);
    await players.submitAll(before, ['reserve-bids.csv']);
    await players.submit('Elia', before, 'reserve-bids.csv', `${BIDS}\nFR bid,BE,aFRR,up,10,400\n`);
    await playUntilPublished(players, before);
    const { id } = await start(key, 'settle', 'firstDay: "2026-06-16"');
    const zonesFor = async (name) =>
      (await players.rowsOf(id, 'providerPayments', 'where: {id: "FR bid"}', name)).map(({ zone }) => zone);
    expect([await zonesFor('Elia'), await zonesFor('RTE')]).toEqual([['BE'], ['FR']]);
  });

  test('bid results by taking up its id or its block, nor its price by trying', async () => {
    await players.submit(
      'RTE',
      open,
      'reserve-bids.csv',
      `${BIDS},block,mtu\nFR bid,FR,aFRR,up,5,400,B1,2026-06-18T10:00Z\n`,
    );
    const taken = (name) => `"${name}" is in use by another provider on this day; choose another name`;
    const send = (row) => faultsOf('Elia', open, 'reserve-bids.csv', `${BIDS},block,mtu\n${row}\n`);
    expect(await send('FR bid,BE,aFRR,up,5,400,,2026-06-18T11:00Z')).toEqual([taken('FR bid')]);
    expect(await send('mine,BE,aFRR,up,5,400,B1,2026-06-18T11:00Z')).toEqual([taken('B1')]);
  });

  test('bid through the error of a run, or the warnings and faults of its own submission', async () => {
    const day = { region: 'core', day: '2026-06-19' };
    await players.submitAll(day);
    const crac = {
      flowCnecs: [
        {
          id: 'FR secret',
          networkElementId: '2',
          instant: 'preventive',
          optimized: true,
          thresholds: [{ unit: 'megawatt', max: 500 }],
        },
      ],
    };
    await players.submit('RTE', day, 'crac.json', JSON.stringify(crac));
    await players.submit('RTE', day, 'cnecs.csv', 'id,element,fmax,contingency\nx,2,500,\n');
    await players.submit('RTE', day, 'contingencies.csv', 'id,element\nFR secret,1\n');
    expect(await faultsOf('RTE', day, 'cnecs.csv', 'id,element,fmax,contingency\nx,2,500,FR secret\n')).toBeUndefined();
    // RTE breaks its own list.
    const broken = await players.submit('RTE', day, 'contingencies.csv', 'id,element\n');
    expect(broken.submission.warnings.join()).toMatch(SECRET);
    const receipt = await players.submit('Elia', day, 'cnecs.csv', 'id,element,fmax\nmine,1,500\n');
    expect(receipt.submission.warnings).toEqual([]);

    const { id, error } = await start(day, 'allocate');
    const { run } = await players.ccc('Elia').ask(`{ run(id: ${id}) { error } }`);
    expect([typeof error, run.error === error, run.error]).toEqual([
      'string',
      false,
      'the operator can read the cause',
    ]);
  });
});

test('a TSO has no business in a region that it is not part of', async () => {
  const { id } = allocation;
  for (const query of [
    `{ delivery(key: ${KEY}) { stage } }`,
    '{ deliveries(region: "core") { day } }',
    `{ submissions(delivery: ${KEY}) { id } }`,
    '{ runs(region: "core") { id } }',
    `{ run(id: ${id}) { id } }`,
    `mutation { submitRows(delivery: ${KEY}, dataset: "activations", rows: []) { __typename } }`,
    `mutation { submitFile(delivery: ${KEY}, file: {name: "activations.json", text: "[]"}) { __typename } }`,
  ])
    expect(await codeOf(players.ccc('ADMIE'), query), query).toBe('FORBIDDEN');
  for (const more of ['region: "core"', `region: "see", runId: ${id}`])
    expect(await codeOf(players.rcc('ADMIE'), `{ forecastValidation(${more}) { run { id } } }`)).toBe('FORBIDDEN');
  for (const path of [`/ccc/runs/${id}/allocations.csv`, '/ccc/submissions/1', `/rcc/runs/${id}/welfare-report.html`])
    expect((await get('ADMIE', path)).status, path).toBe(403);
  const socket = await openSocket(service, players.tokens.ADMIE);
  expect(JSON.stringify(await socket.ask(`subscription { runChanges(id: ${id}) { id } }`))).toContain('FORBIDDEN');
  expect(await players.ccc('ADMIE').ask('{ regions { code } }')).toEqual({ regions: [{ code: 'see' }] });
});

test('the regulator reads all that the operator does, and the bid curves', async () => {
  const query = `{ submissions(delivery: ${KEY}) { id provider faults { message } }
    run(id: ${allocation.id}) { inputs { id } outcome { warnings } rows(table: "bidResults") { rows } } }`;
  const read = await players.ccc('regulator').ask(query);
  expect(read).toEqual(await players.ccc('operator').ask(query));
  expect(JSON.stringify(read.submissions)).toMatch(SECRET);
  const { id } = read.submissions.find(({ provider, faults }) => provider === 'RTE' && faults.length === 0);
  for (const path of [`/ccc/submissions/${id}`, `/ccc/runs/${allocation.id}/study.zip`])
    expect((await get('regulator', path)).status).toBe(200);
  const { bidCurves } = await players
    .rcc('regulator')
    .ask('{ bidCurves(region: "core", mtu: "2026-06-17T10:00Z") { zone } }');
  expect(bidCurves).toHaveLength(12);
});

test('the audit log has each action with its actor, and the database refuses to change it', async () => {
  const operator = players.ccc('operator');
  const { regions } = await operator.ask('{ regions { definition } }');
  await operator.ask('mutation ($definition: JSON!) { defineRegion(definition: $definition) { code } }', regions[1]);
  await players.act('reopen', key, 'reason: "A wrong limit"');
  await players.act('advance', open, 'from: inputs').then(() => players.reaches(open, 'coordinated_validation'));
  for (const stage of ['coordinated_validation', 'individual_validation'])
    await players.act('advance', open, `from: ${stage}`);
  await players.act('fallBack', open, 'reason: "A wrong grid"');
  // The worker has the fallback to calculate, so the last of these still waits.
  const repeated = await operator.ask(
    `mutation { a: repeatRun(id: ${allocation.id}) { id } b: repeatRun(id: ${allocation.id}) { id } }`,
  );
  await operator.ask(`mutation { cancelRun(id: ${repeated.b.id}) { id } }`);
  await get('regulator', `/ccc/runs/${allocation.id}/study.zip`);

  const { auditLog } = await players.ccc('regulator').ask('{ auditLog(first: 1000) { subject role action } }');
  const entries = auditLog.map(({ subject, role, action }) => `${subject} (${role}) ${action}`);
  const ofOperator = [
    'submit',
    'drive-by-hand',
    'advance',
    'start-run',
    'cancel-run',
    'publish',
    'reopen',
    'fall-back',
    'define-region',
  ];
  expect(entries).toEqual(
    expect.arrayContaining([
      ...[
        'Elia (tso) submit',
        'RTE (tso) refuse-submission',
        'rcc (rcc) confirm-allocation',
        'timetable (operator) start-run',
      ],
      ...ofOperator.map((action) => `operator (operator) ${action}`),
    ]),
  );
  expect(new Set(entries.filter((entry) => entry.startsWith('regulator')))).toEqual(
    new Set(['regulator (regulator) export-run']),
  );

  await service.stop();
  const database = new Database(readEnvironment(installation.env).database);
  await database.open();
  try {
    for (const sql of ["UPDATE audit_entry SET subject = 'nobody'", 'DELETE FROM audit_entry', 'TRUNCATE audit_entry'])
      await expect(database.manager.query(sql)).rejects.toThrow('immutable');
  } finally {
    await database.close();
  }
});
