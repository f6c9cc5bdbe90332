import { Installation, SMALL_DAY } from '@tieline/platform/testing';
import { workbookChunks } from '@tieline/tables';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { followGuide } from '../../test/follow-guide';
import { TSO_FILES } from '../../test/stand-ins';

let installation, service, operator;
const tokens = {};
const read = (path) => readFileSync(join(installation.folder, path), 'utf8');
const as = (who, ...given) =>
  installation.tieline([...given, '--url', service.address], { TIELINE_TOKEN: tokens[who] });

function writeStudy(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(installation.folder, folder, name)), { recursive: true });
    writeFileSync(join(installation.folder, folder, name), content);
  }
}

const submissionsOn = async (day, region = 'core') =>
  (
    await operator.ask(`{ submissions(delivery: {region: "${region}", day: "${day}"}) {
      id provider dataset fileName version rowCount } }`)
  ).submissions;
const textOf = async ({ id }) =>
  (await service.get(`/ccc/submissions/${id}`, { authorization: `Bearer ${tokens.operator}` })).text();

const PER_TSO = {
  ...SMALL_DAY.operator,
  'cnecs-elia.csv': SMALL_DAY.Elia['cnecs.csv'],
  'cnecs-rte.csv': SMALL_DAY.RTE['cnecs.csv'],
  'cnecs-nl.csv': SMALL_DAY['TenneT BV']['cnecs.csv'],
  'gsk-elia.csv': SMALL_DAY.Elia['gsk.csv'],
  'gsk-rte.csv': SMALL_DAY.RTE['gsk.csv'],
  'gsk-nl.csv': SMALL_DAY['TenneT BV']['gsk.csv'],
};

beforeAll(async () => {
  installation = await Installation.create();
  service = await installation.start();
  for (const role of ['operator', 'regulator']) tokens[role] = await installation.token(role);
  for (const tso of ['Elia', 'TenneT BV']) tokens[tso] = await installation.token('tso', tso);
  operator = service.client('/ccc/graphql', tokens.operator);
  writeStudy('per-tso', { ...PER_TSO, 'notes.md': 'Nothing.' });
  writeStudy('model', SMALL_DAY.operator);
});

afterAll(() => installation.remove());

test.each(['core', 'see'])('sends the example of %s, and its history to the earlier days', async (region) => {
  await installation.tieline(['example', region, '--region', region]);
  const { status, stdout, stderr } = await as('operator', 'submit', region);
  expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain('README.md: left out, since it is no data set of the service');
  expect(stdout).toMatch(/2026-06-17 cnecs.csv: accepted as version 1, [\d,]+ rows/);
  const sent = await submissionsOn('2026-06-17', region);
  expect(sent).toHaveLength(readdirSync(join(installation.folder, region)).length - stdout.match(/left out/g).length);
  expect(sent.find(({ dataset }) => dataset === 'reserve-bids').fileName).toBe(
    region === 'core' ? 'reserve-bids.csv.gz' : 'reserve-bids.csv',
  );
  expect((await submissionsOn('2026-06-16', region)).map(({ dataset }) => dataset)).toContain('actual-energy-bids');
});

test('a gzipped file comes back plain in an export', async () => {
  const { startRun } = await operator.ask(
    'mutation { startRun(delivery: {region: "core", day: "2026-06-17"}, process: forecast) { id } }',
  );
  expect(await as('operator', 'export', String(startRun.id), 'of-example')).toMatchObject({ status: 0 });
  expect(read('of-example/reserve-bids.csv')).toBe(read('core/reserve-bids.csv'));
});

test("joins the TSOs' tables for the operator, harmlessly twice, and exports a run that reproduces", async () => {
  const first = await as('operator', 'submit', 'per-tso', '--day', '2026-06-20', '--json');
  expect(await as('operator', 'submit', 'per-tso', '--day', '2026-06-20', '--json')).toEqual(first);
  const cnecs = JSON.parse(first.stdout).sent.find(({ dataset }) => dataset === 'cnecs');
  expect(cnecs).toMatchObject({
    files: ['cnecs-elia.csv', 'cnecs-nl.csv', 'cnecs-rte.csv'],
    submission: { version: 1, rowCount: 6 },
  });
  expect(await textOf(cnecs.submission)).toMatch(/FR-NL direct,.*,rte/);

  const { id } = (
    await operator.ask(
      'mutation { startRun(delivery: {region: "core", day: "2026-06-20"}, process: day_ahead) { id } }',
    )
  ).startRun;
  await expect
    .poll(async () => (await operator.ask(`{ run(id: ${id}) { status } }`)).run.status, {
      timeout: 90_000,
      interval: 300,
    })
    .toBe('succeeded');
  const { stdout } = await as('regulator', 'export', String(id), 'exported');
  const command = /^ {2}tieline (.*)$/m.exec(stdout)[1];
  expect(command).toBe('day-ahead exported --out out');
  expect(await installation.tieline(command.split(' '))).toMatchObject({ status: 0 });
  const stored = await service.get(`/ccc/runs/${id}/max-exchanges.csv`, { authorization: `Bearer ${tokens.operator}` });
  expect(read('out/max-exchanges.csv')).toBe(await stored.text());
  expect(await as('Elia', 'export', String(id), 'never')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the role tso may not'),
  });
});

test('a TSO sends its own files, and hears why the others are left out', async () => {
  await as('operator', 'submit', 'model', '--day', '2026-06-21');
  const { status, stdout } = await as('TenneT BV', 'submit', 'per-tso', '--day', '2026-06-21');
  expect(status, stdout).toBe(0);
  expect(stdout).toContain('cnecs-rte.csv: left out, since its name is not that of TenneT BV');
  expect(stdout).toContain('grid.m: left out, since it comes from the operator');
  const own = (await submissionsOn('2026-06-21')).filter(({ provider }) => provider === 'TenneT BV');
  expect(own.map(({ fileName }) => fileName).sort()).toEqual(['cnecs-nl.csv', 'gsk-nl.csv']);
});

test('prints all faults by row, and still sends the other files', async () => {
  writeStudy('faulty', { ...SMALL_DAY.Elia, 'lta.csv': 'from,to,mw\nBE,FR,2OO\nFR,BE,200\nFR,NL,100\n' });
  const { status, stdout, stderr } = await as('Elia', 'submit', 'faulty', '--day', '2026-06-21');
  expect({ status, stderr }).toEqual({ status: 2, stderr: 'error: 1 of 5 submissions refused.\n' });
  expect(stdout).toContain(
    '  lta.csv, line 2, column mw: "2OO" is not a number\n  lta.csv, line 4, column from: FR-NL',
  );
  expect(stdout).toContain('reserve-bids.csv: accepted as version 1');
});

test('a later timeframe takes no bids', async () => {
  const given = ['submit', 'model', '--day', '2026-06-21', '--timeframe', 'intraday'];
  const { status, stdout } = await as('operator', ...given);
  expect(status, stdout).toBe(0);
  expect(stdout).toContain('energy-bids.csv: left out, since it belongs to the timeframe day-ahead');
});

test('a day whose gate has passed needs --by-hand', async () => {
  const late = await as('operator', 'submit', 'model', '--day', '2026-06-01');
  expect(late).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('it is late: the deadline was 2026-05-30'),
    stderr: expect.stringContaining('Add --by-hand'),
  });
  expect(await as('operator', 'submit', 'model', '--day', '2026-06-01', '--by-hand')).toMatchObject({ status: 0 });
});

test('sends each day folder, with its rows of the shared tables and the grids that it names', async () => {
  const { 'grid.m': grid, ...model } = SMALL_DAY.operator;
  writeStudy('days', {
    ...model,
    'study.json': JSON.stringify({ day: '2026-06-23' }),
    'lta.csv': 'mtu,from,to,mw\n2026-06-23T10:00Z,BE,FR,123\n2026-06-24T10:00Z,BE,FR,124\n',
    '2026-06-23/grid.m': grid,
    '2026-06-24/grids.csv': 'mtu,file\n2026-06-24T10:00Z,a/grid.m\n2026-06-24T11:00Z,b/grid.m\n',
    'a/grid.m': grid,
    'b/grid.m': grid,
  });
  const { status, stdout } = await as('operator', 'submit', 'days');
  expect(status, stdout).toBe(0);
  const [first, second] = [await submissionsOn('2026-06-23'), await submissionsOn('2026-06-24')];
  const gridsIn = (sent) => sent.map(({ dataset }) => dataset).filter((name) => name.startsWith('grid'));
  expect([gridsIn(first), gridsIn(second).sort()]).toEqual([['grid'], ['grid:a/grid.m', 'grid:b/grid.m', 'grids']]);
  const lta = await textOf(second.find(({ dataset }) => dataset === 'lta'));
  expect([lta.includes(',123'), lta.includes(',124')]).toEqual([false, true]);
});

test.each([
  [{ 'crac-elia.json': '{}', 'crac-rte.json': '{}' }, 'crac-elia.json and crac-rte.json would replace one another'],
  [
    { 'contingencies-a.csv': 'id,element\nN-1,1\n', 'contingencies-b.csv': 'id,element\nN-1,2\n' },
    'contingencies-a.csv gives "N-1" otherwise',
  ],
  [
    { 'cnecs-a.csv': 'id,element,fmax\nx,1,a\ny,1,b\n', 'cnecs-b.csv': 'id,element\nz,2\n' },
    'cnecs-a.csv, line 3, column fmax',
  ],
])('sends nothing of files that cannot be joined: %#', async (files, message) => {
  const folder = Object.keys(files)[0];
  writeStudy(folder, { ...SMALL_DAY.operator, ...files });
  const answer = await as('operator', 'submit', folder, '--day', '2026-06-25');
  expect(answer).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(await submissionsOn('2026-06-25')).toEqual([]);
});

test.each([
  ['operator', ['--token', 'not-a-token'], 'refuses the token: the token is not one'],
  ['regulator', [], 'submits nothing'],
  ['Elia', ['--by-hand'], '--by-hand is for the operator'],
  ['Elia', ['--region', 'see'], 'Elia has no region "see"'],
  ['Elia', [], 'nothing that Elia may send'],
  ['operator', ['--timeframe', 'update'], 'Core has no update'],
])('%s with %j is refused', async (who, given, message) => {
  const answer = await as(who, 'submit', 'model', '--day', '2026-06-25', ...given);
  expect(answer).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('sends each sheet of a workbook as a submission, and a fault names its cell', async () => {
  const sheet = (name, ...rows) => ({
    name,
    rows: rows.map((row, at) => ({ number: at + 1, cells: new Map(row.entries()) })),
  });
  const sheets = [
    sheet('Study', ['day', '2026-07-20']),
    sheet('LTA', ['Synthetic rights'], ['from', 'to', 'mw'], ['BE', 'FR', 100.5]),
    sheet('ltn', ['from', 'to', 'mw'], ['BE', 'FR', { error: '#N/A' }]),
  ];
  writeStudy('book', { 'july.xlsx': Buffer.concat([...workbookChunks(sheets)]) });
  const { stdout } = await as('operator', 'submit', 'book/july.xlsx');
  expect(stdout).toContain('july.xlsx[ltn], row 2, column mw: cell C2 holds the error #N/A');
  expect(await submissionsOn('2026-07-20')).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ dataset: 'study', fileName: 'study.json' }),
      expect.objectContaining({ dataset: 'lta', fileName: 'LTA.xlsx', rowCount: 1 }),
    ]),
  );
});

test("the TSO's guide leads from its files to a domain, an allocation and the service", async () => {
  const env = { SERVICE: service.address, TIELINE_TOKEN: tokens.Elia };
  const { printed, read: readResult } = await followGuide('tso', TSO_FILES, env);
  const [check, domain, run, trial, receipts] = printed;
  expect(check).toBe('The study has no fault.\n');
  expect(domain).toContain('calculated: 24');
  // In each of 24 hours, Belgium's 100 MW come from France at 5.
  for (const summary of [run, trial]) expect(summary).toContain('reserves cost 12,000 EUR');
  expect(readResult('results-report.html')).toContain('<html');
  expect(receipts.match(/^\S+(?=: left out)/gm)).toEqual([
    'crac-fr.xml',
    'glsk-fr.xml',
    'grid.uct',
    'refprog.xml',
    'study.json',
  ]);
  const sent = (await submissionsOn('2026-06-27')).map(({ dataset }) => dataset);
  expect(sent.sort()).toEqual(['crac', 'glsk', 'lta', 'reserve-bids', 'reserve-demand']);
});
