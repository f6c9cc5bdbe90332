import { bid, bidDocument, firstHour, offer, readAcknowledgement } from '@tieline/formats/testing';
import { Installation, playersOn, SMALL_DAY } from '@tieline/platform/testing';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const key = { region: 'core', day: '2026-06-17' };
let installation, service, players;

beforeAll(async () => {
  installation = await Installation.create();
  service = await installation.start();
  players = await playersOn(installation, service);
  await players.submitAll(key);
});
afterAll(() => installation.remove());

const faultsOf = async (...given) =>
  (await players.submit(...given)).faults?.map(({ line, column, message }) => [line, column, message]);

test('names every fault of a file by its line, and keeps the version before', async () => {
  const text = `id,element,direction,fmax,mtu
A,1,direct,-5,
B,1,sideways,100,
C,77,direct,100,
D,1,direct,100,
D,1,direct,100,
E,2,direct,100,
F,1,direct,100,2026-06-18T10:00Z
G,78,direct,100,
`;
  expect(await faultsOf('Elia', key, 'cnecs.csv', text)).toEqual([
    [2, 'fmax', expect.stringContaining('-5')],
    [3, 'direction', expect.stringContaining('sideways')],
    [4, 'element', 'grid.m has no branch "77"'],
    [6, 'id', '"D" is given twice, first in line 5'],
    [7, null, 'E lies in FR and NL; Elia may only send its own CNECs'],
    [8, 'mtu', '2026-06-18T10:00:00Z is not on 2026-06-17'],
    [9, 'element', 'grid.m has no branch "78"'],
  ]);
  const { delivery } = await players
    .ccc('Elia')
    .ask('query ($key: DeliveryKey!) { delivery(key: $key) { due { dataset deadline latest { version } } } }', { key });
  expect(delivery.due.find(({ dataset }) => dataset === 'cnecs')).toEqual({
    dataset: 'cnecs',
    deadline: '2026-06-15T20:00:00.000Z',
    latest: { version: 1 },
  });
});

test('the same file again changes nothing, and another is the next version', async () => {
  const text = SMALL_DAY.RTE['gsk.csv'];
  const [first, again] = await Promise.all([1, 2].map(() => players.submit('RTE', key, 'gsk.csv', text)));
  expect(first.submission.version).toBe(1);
  expect(again).toEqual(first);
  const next = await players.submit('RTE', key, 'gsk.csv', text.replace(/1$/m, '2'));
  expect(next.submission.version).toBe(2);
  const download = await service.get(`/ccc/submissions/${first.submission.id}`, {
    authorization: `Bearer ${players.tokens.RTE}`,
  });
  expect(await download.text()).toBe(text);
});

test('takes rows, and a gzipped file', async () => {
  const rows = [
    { from: 'NL', to: 'BE', mw: 10 },
    { from: 'NL', to: 'FR', mw: 'many' },
  ];
  const mutation = `mutation ($key: DeliveryKey!, $rows: [JSON!]!, $file: File!) {
    submitRows(delivery: $key, dataset: "ltn", rows: $rows) { ... on Rejection { faults { row column } } }
    submitFile(delivery: $key, file: $file) { ... on Acknowledgement { submission { dataset rowCount } } }
  }`;
  const file = { name: 'ltn.csv.gz', base64: gzipSync('from,to,mw\nNL,BE,10\n').toString('base64') };
  expect(await players.ccc('TenneT BV').ask(mutation, { key, rows, file })).toEqual({
    submitRows: { faults: [{ row: 2, column: 'mw' }] },
    submitFile: { submission: { dataset: 'ltn', rowCount: 1 } },
  });
});

test('the two TSOs of a border must agree on its row', async () => {
  const text = SMALL_DAY.RTE['lta.csv'];
  expect(await faultsOf('RTE', key, 'lta.csv', `${text}BE,FR,300\n`)).toEqual([
    [4, 'from + to', 'Elia has given "BE, FR" otherwise'],
  ]);
  expect(await faultsOf('RTE', key, 'lta.csv', `${text}BE,FR,200\n`)).toBeUndefined();
});

test('a TSO adjusts only its own CNECs, and for a lawful reason', async () => {
  const text = `id,kind,mw,tso,reason
BE-FR direct,iva,50,Elia,forced-outage
FR-NL direct,iva,50,Elia,forced-outage
BE-FR opposite,iva,50,Elia,it-issue
BE-FR direct,cva,50,Elia,remedial-actions-insufficient
BE-FR dirct,iva,50,Elia,forced-outage
`;
  expect(await faultsOf('Elia', key, 'validation.csv', text)).toEqual([
    [3, 'id', 'FR-NL direct is of RTE; Elia may only adjust its own CNECs'],
    [4, 'reason', expect.stringContaining('no lawful reason')],
    [5, 'kind', expect.stringContaining('comes from the operator')],
    [6, 'id', expect.stringContaining('there is no constraint "BE-FR dirct"')],
  ]);
});

test('refuses a broken grid, settings of another day and an unknown data set', async () => {
  expect(await faultsOf('operator', key, 'grid.m', 'mpc.bus = [')).toHaveLength(1);
  expect(await faultsOf('operator', key, 'study.json', '{"day": "2026-06-18"}')).toEqual([
    [null, null, 'day: the settings are for 2026-06-18, not for 2026-06-17'],
  ]);
  await expect(players.submit('Elia', key, 'cnec.csv', 'id')).rejects.toThrow(/no data set .*cnec.*did you mean/);
  await expect(players.submit('Elia', key, 'grid.m', '')).rejects.toThrow(/FORBIDDEN/);
});

test("warns the operator of a grid that a TSO's CNECs do not fit", async () => {
  const { submission } = await players.submit(
    'operator',
    key,
    'grid.m',
    SMALL_DAY.operator['grid.m'].replace(/^3 1 0 .*\n/m, ''),
  );
  expect(submission.warnings[0]).toMatch(/a calculation would stop at cnecs-TenneT BV.csv, line 2/);
});

describe('ownership', () => {
  const open = { region: 'core', day: '2026-06-18' };
  const messagesOf = async (...given) => (await faultsOf(...given))?.map(([, , message]) => message);
  beforeAll(() => players.submitAll(open));

  const cracOf = (cnec, more = {}) =>
    JSON.stringify({
      flowCnecs: [
        {
          id: 'c',
          networkElementId: '1',
          instant: 'preventive',
          optimized: true,
          thresholds: [{ unit: 'megawatt', max: 500 }],
          ...cnec,
        },
      ],
      ...more,
    });
  const OPENING = { id: 'a', topologicalActions: [{ networkElementId: '2', actionType: 'open' }] };

  test.each([
    ['zone', 'reserve-demand.csv', 'zone,product,direction,mw\nFR,mFRR,up,1', 'FR is not BE, the zone of Elia'],
    ['border', 'ltn.csv', 'from,to,mw\nFR,NL,1', 'FR-NL is no border of BE'],
    ['tso column', 'savings.csv', 'tso,eur\nRTE,1', 'Elia may not speak for RTE'],
    ['CNEC', 'cnecs.csv', 'id,element,fmax\nx,2,1', 'x lies in FR and NL'],
    ['CNEC, copied', 'cnecs.csv', SMALL_DAY.RTE['cnecs.csv'], 'FR-NL direct lies in FR and NL'],
    ['CNEC, as exceptional', 'cnecs.csv', 'id,element,fmax,exceptional\nx,2,1,true', '2 lies in FR and NL'],
    ['CNEC, as a counterparty', 'cnecs.csv', 'id,element,fmax,counterparty\nx,2,1,FR', '2 lies in FR and NL'],
    ['margin', 'frm.csv', 'id,mw\nFR-NL direct,1', 'FR-NL direct is of RTE'],
    ['element', 'outages.csv', 'element\n2', '2 lies in FR and NL, not in BE'],
    ['node', 'gsk.csv', 'zone,node,share\nBE,2,1', '2 lies in FR, not in BE'],
    ['CNEC in a CRAC', 'crac.json', cracOf({ networkElementId: '2' }), 'lies in FR and NL'],
    ['name in a CRAC', 'crac.json', cracOf({ operator: 'RTE' }), 'is of RTE'],
    ['element in the action of a CRAC', 'crac.json', cracOf({}, { networkActions: [OPENING] }), 'a acts in FR and NL'],
  ])("a TSO cannot submit another's %s", async (_, file, text, message) => {
    expect((await messagesOf('Elia', open, file, text))?.join()).toContain(message);
  });

  test("a CNEC cannot take another TSO's id, not even for one MTU", async () => {
    const text = 'mtu,id,element,direction,fmax\n,own,1,direct,900\n2026-06-18T10:00Z,FR-NL direct,1,direct,900\n';
    expect((await messagesOf('Elia', open, 'cnecs.csv', text))?.join()).toContain(
      'is another CNEC in cnecs-RTE.csv, line 2',
    );
  });

  test('the operator hears of a foreign CNEC that came before the grid', async () => {
    const day = { region: 'core', day: '2026-06-20' };
    await players.submit('Elia', day, 'cnecs.csv', 'id,element,fmax\nx,2,1\n');
    await players.submit('operator', day, 'grid.m', SMALL_DAY.operator['grid.m']);
    const { submission } = await players.submit(
      'operator',
      day,
      'node-zones.csv',
      SMALL_DAY.operator['node-zones.csv'],
    );
    expect(submission.warnings).toContain(
      'cnecs-Elia.csv, line 2: x lies in FR and NL; Elia may only send its own CNECs',
    );
  });

  test('a TSO may send its own CRAC, and both TSOs of a tie-line may adjust a CNEC that they share', async () => {
    const action = { id: 'a', topologicalActions: [{ networkElementId: '1', actionType: 'open' }] };
    expect(
      await messagesOf('Elia', open, 'crac.json', cracOf({ operator: 'BE' }, { networkActions: [action] })),
    ).toBeUndefined();
    const shared = `${SMALL_DAY.RTE['cnecs.csv']}BE-FR direct,1,direct,1000,100\n`;
    expect(await messagesOf('RTE', open, 'cnecs.csv', shared)).toBeUndefined();
    for (const tso of ['Elia', 'RTE']) {
      const text = `id,kind,mw,tso,reason\nBE-FR direct,iva,50,${tso},forced-outage\n`;
      expect(await messagesOf(tso, open, 'validation.csv', text)).toBeUndefined();
    }
  });
});

describe("ENTSO-E's documents", () => {
  const SUBMIT = `mutation ($key: DeliveryKey!, $file: File!) { submitFile(delivery: $key, file: $file) {
  ... on Acknowledgement { submission { id rowCount } } ... on Rejection { submissionId } } }`;

  async function send(text) {
    const file = { name: 'reserve-bids.xml.gz', base64: gzipSync(text).toString('base64') };
    return (await players.ccc('Elia').ask(SUBMIT, { key, file })).submitFile;
  }
  const get = (id, name) =>
    service.get(`/ccc/submissions/${id}/acknowledgement.xml`, { authorization: `Bearer ${players.tokens[name]}` });
  const answerTo = async (id) =>
    readAcknowledgement({ name: 'answer', bytes: new Uint8Array(await (await get(id, 'Elia')).arrayBuffer()) });

  test("takes a document in the day's MTUs, and acknowledges it to its sender only", async () => {
    await players.submit('operator', key, 'study.json', '{ "mtuMinutes": 15 }');
    const { submission } = await send(bidDocument(bid('hourly')));
    expect(submission.rowCount).toBe(4);
    expect(await answerTo(submission.id)).toMatchObject({
      receiver: { code: '10X1001A1001A094', role: 'A04' },
      received: { id: 'synthetic', revision: '2', title: 'reserve-bids.xml.gz' },
      reasons: [{ code: 'A01', text: 'version 2 of reserve-bids' }],
    });
    expect((await get(submission.id, 'RTE')).status).toBe(404);
  });

  test('a rejection names the document and each fault, with its text intact', async () => {
    const { submissionId } = await send(
      bidDocument(bid('a&lt;b', { linkedBidsIdentification: 'L' }, firstHour(offer(1, 1)))),
    );
    expect(await answerTo(submissionId)).toMatchObject({
      received: { id: 'synthetic' },
      reasons: [
        { code: 'A02' },
        { code: '999', text: expect.stringContaining('line 2: series "a<b": Tieline cannot honour') },
      ],
    });
  });
});
