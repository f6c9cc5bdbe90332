import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { cnecsTable, constraintsTable, costsTable, ltaTable, pricesTable } from './catalogue';
import { Study } from './study';
import { filesInMemory } from './open-study';
import { rowsOf, tableOf } from './table';
import { csvChunks, jsonChunks } from './write';

const MTU = '2026-06-17T08:00:00Z';
const studyOf = (files) => new Study(filesInMemory(files));
const CLEAN = `mtu,from,to,mw\n${MTU},DE,AT,1234.5\n`;

describe('one table, saved in many ways', () => {
  test.each([
    ['lta.csv', CLEAN],
    ['lta.csv.gz', gzipSync(CLEAN)],
    ['LTA.CSV', `\ufeff${CLEAN.replaceAll('\n', '\r')}`],
    ['lta.tsv', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['lta.csv', 'Rights;;;\n\nMTU;From;To;MW\n17.06.2026 10:00; DE-LU ;10YAT-APG------L;1.234,50\n;;;\n'],
    ['lta.csv', 'mtu (UTC),from,to,mw [GW]\n2026-06-17 08:00,de,at,1.2345\n'],
    ['lta.csv', `mtu,from,to,mw\n${MTU},DE,AT,"1,234.5"\n`],
    ['lta.json', JSON.stringify([{ mtu: MTU, from: 'DE', to: 'AT', mw: 1234.5 }])],
    ['lta.json.gz', gzipSync(JSON.stringify({ lta: [{ dateTimeUtc: MTU, from: 'DE', to: 'AT', mw: '1234.5' }] }))],
  ])('%s (%#)', (name, content) => {
    expect(studyOf({ [name]: content }).rows(ltaTable, MTU)).toMatchObject([
      { mtu: MTU, from: 'DE', to: 'AT', mw: 1234.5 },
    ]);
  });
});

test.each([
  ['from,to,mw\nA,B,1\n\n"C\nD",B,2\nB,A,12O', 'lta.csv, line 6, column mw: "12O" is not a number'],
  ['from,to,mw\nA,B,-1', 'line 2, column mw: -1 is out of range: it must be at least 0 MW'],
  ['from,to,mw\nA,B,', 'line 2, column mw: a value is needed here'],
  ['from,to,mw\nA,B,NaN', '"NaN" is not a number'],
  ['from,to,mw\nA,B,1,5', 'line 2: this row has 4 fields, but the header has 3'],
  ['from;to;mw\nA;B;1,234', 'may hold a decimal mark or a thousands separator'],
  ['from;to;mw\nA;B;1,5\nB;A;2.5', 'line 3, column mw: "2.5" is not a number (the file\'s decimal mark is ",")'],
  ['from,to,mw\nA,B,1\nA,B,2', 'line 3, column from + to: "A, B" is given twice, first in line 2'],
  ['form,to,mw\nA,B,1', 'line 1: unknown column "form"; did you mean "from"?'],
  ['from,to\nA,B', 'the header lacks "mw"'],
  ['from,to,mw [A]\nA,B,1', 'the header says A, but this column is in MW'],
  ['from,to,mw\nA,"B,1', 'line 2: a quoted field is never closed'],
  ['', 'the file is empty'],
  [gzipSync(CLEAN).subarray(0, 30), 'damaged or cut short'],
  [
    Buffer.concat(Array(65).fill(gzipSync(Buffer.alloc(2 ** 20, 'a line of text\n')))),
    'unpacks to more than the limit of 250 times its size',
  ],
])('a fault is named with its place (%#)', (content, message) => {
  expect(() => studyOf({ 'lta.csv': content }).table(ltaTable)).toThrow(message);
});

test.each([
  ['{"mtuMinuts": 15}', 'unknown setting "mtuMinuts"; did you mean "mtuMinutes"?'],
  ['{"day": "2026-02-30"}', 'day: expected a date'],
  ['{"allocation": {"limitPercent": 30, "maxLimitPercent": 25}}', 'maxLimitPercent is below limitPercent'],
  ['{"day": }', 'not valid JSON'],
  ['{"allocation": {"markUp": 1},\n"allocation" : {"limitPercent": 5}}', 'line 2: "allocation" is given twice'],
  ['{"title": "a, } // b",\n// 15\n"mtuMinutes": 60}', 'line 2: this is not valid JSON (it allows no comments)'],
  ['{"mtus": [\n"2026-06-17T08:00Z",\n]}', 'line 2: this is not valid JSON (a stray comma)'],
  ['{\n"ptdfThreshold": NaN}', 'line 2: this is not valid JSON (a value that is missing is null)'],
])('a bad setting is named: %s', (content, message) =>
  expect(() => studyOf({ 'study.json': content })).toThrow(message),
);

test('a key may stand in two sections, and in a text', () => {
  const content = { title: '"title": {', backTest: { from: '2026-06-01' }, simulation: { from: '2026-06-02' } };
  expect(studyOf({ 'study.json': JSON.stringify(content) }).settings).toMatchObject(content);
});

test('a bound that may not be reached is not', () => {
  expect(() => studyOf({ 'cnecs.csv': 'id,element,imax\na,1,0' }).table(cnecsTable)).toThrow('it must be above 0 A');
});

test('a row of totals is refused also where it passes for a row, and a name like it is not', () => {
  const costs = (last) =>
    studyOf({ 'costs.csv': `item,eur\nSoftware,1000.40\nStudies,500.20\n${last}` }).table(costsTable);
  for (const last of ['Total,1500.60', 'Summe:,1501'])
    expect(() => costs(last)).toThrow('line 4: this row holds the totals');
  for (const last of ['Total,700', 'Rent,1500.60']) expect(costs(last).length).toBe(3);
});

test('a row with an MTU replaces the row of that key without one', () => {
  const study = studyOf({ 'cnecs.csv': `mtu,id,element,imax\n,a,1,1000\n,b,2,1000\n${MTU},a,1,1200` });
  const limitsAt = (mtu) => study.rows(cnecsTable, mtu).map(({ id, imax }) => `${id} ${imax}`);
  expect([limitsAt(MTU), limitsAt('2026-06-17T09:00:00Z')]).toEqual([
    ['b 1000', 'a 1200'],
    ['a 1000', 'b 1000'],
  ]);
});

test('quarter hours in an hourly study are refused, not passed over', () => {
  const study = studyOf({
    'lta.csv': 'mtu,from,to,mw\n2026-06-17T08:15:00Z,A,B,1',
    'study.json': '{"day":"2026-06-17"}',
  });
  expect(() => study.mtus([ltaTable])).toThrow('line 2, column mtu: 2026-06-17T08:15:00Z does not start an MTU of 60');
});

test('a misspelt file name gets a warning', () => {
  const study = studyOf({ 'contingences.csv': '', 'README.md': '' });
  study.warnOfUnknownTables();
  expect(study.warnings).toEqual([expect.stringContaining('did you mean "contingencies"?')]);
});

test('so does a mistyped extension, unless the table is there too', () => {
  const study = studyOf({ 'lta.csv.txt': '', 'ltn.cvs': '', 'zonez.txt': '', 'ntc.csv': '', 'ntc.csv.bak': '' });
  study.warnOfUnknownTables();
  expect(study.warnings.map((warning) => /did you mean "(.*)"/.exec(warning)[1])).toEqual([
    'lta.csv',
    'ltn.csv',
    'zones',
  ]);
});

test('a file under the name that its sender gave it is told its name in a study', () => {
  const sent = { '20260617_1030_FO3_UX0.uct': '', '20260617-F301-v2.xml': '', 'finalComputation 2026-06-17.csv': '' };
  const warningsOf = (files) => Study.open(filesInMemory(files), {}).warnings;
  expect(warningsOf(sent)).toEqual([
    expect.stringContaining('UX0.uct: a grid is used only under the name grid.uct'),
    expect.stringContaining('did you mean "crac"?'),
    expect.stringContaining('did you mean "domain"?'),
  ]);
  for (const name of ['grid.uct', 'grids.csv']) expect(warningsOf({ 'other.uct': '', [name]: '' })).toEqual([]);
});

test("one page of JAO's API is no domain", () => {
  const page = JSON.stringify({ totalRowsWithFilter: 900, data: [{ id: 1, ram: 5, ptdf_AT: 0.1 }] });
  expect(() => studyOf({ 'domain.json': page }).table(constraintsTable)).toThrow('1 of 900 rows');
});

test('what is written is read back unchanged', () => {
  const rows = [
    { mtu: MTU, id: 'Süd, "1"', cnec: false, frm: null, ram: -1e-7 },
    { mtu: MTU, id: 'b', cnec: true, frm: 1.234, ram: 1 / 3 },
  ];
  const table = tableOf(constraintsTable, rows, { hubs: ['AT'], values: Float64Array.of(0.1, -2e-20) });
  for (const [name, chunks] of [
    ['constraints.csv', csvChunks(table)],
    ['constraints.json', jsonChunks([['constraints', table]])],
  ]) {
    const read = studyOf({ [name]: [...chunks].join('') }).table(constraintsTable);
    expect(rowsOf(read)).toMatchObject(rows);
    expect(read.ptdf).toEqual(table.ptdf);
  }
});

test('NaN never reaches a result', () => {
  expect(() => tableOf(pricesTable, [{ zone: 'A', price: NaN, netPosition: 0 }])).toThrow('prices.price is NaN');
});

describe('files are read as seldom as can be', () => {
  function counting(contents) {
    const files = filesInMemory(contents);
    const reads = [];
    return { reads, study: new Study({ ...files, read: (name) => (reads.push(name), files.read(name)) }) };
  }

  test('a faulty table gives its fault again without being read again', () => {
    const { study, reads } = counting({ 'lta.csv': 'from,to,mw\nA,B,many' });
    for (const own of [study, study, study.with([])]) expect(() => own.table(ltaTable)).toThrow('line 2, column mw');
    expect(reads).toEqual(['lta.csv']);
  });

  test("the days of a period share the study's table, unless a day gives its codes another meaning", () => {
    const { study, reads } = counting({
      'lta.csv': 'from,to,mw\n10YAT-APG------L,B,1',
      '2026-06-17/ltn.csv': '',
      '2026-06-18/ltn.csv': '',
      '2026-06-19/zones.csv': 'zone,eic\nA,10YAT-APG------L',
    });
    const exporters = [17, 18, 19].map((day) => study.onDay(`2026-06-${day}`).allRows(ltaTable)[0].from);
    expect(exporters).toEqual(['AT', 'AT', 'A']);
    expect(reads).toEqual(['lta.csv', '2026-06-19/zones.csv', 'lta.csv']);
  });
});

test("a day's own settings get a warning where they would have changed something", () => {
  const study = studyOf({
    'study.json': '{"mtuMinutes": 15}',
    '2026-06-17/study.json': '{"day": "2026-06-17"}',
    '2026-06-18/study.json': '{"mtuMinutes": 15, "slack": "load"}',
  });
  expect([17, 18].map((day) => study.onDay(`2026-06-${day}`).settings.slack)).toEqual([undefined, undefined]);
  expect(study.warnings).toEqual([expect.stringMatching(/^2026-06-18\/study.json: .* state slack in/)]);
});

test("a calculation that passes over its day's folder gets a warning", () => {
  const study = studyOf({ 'lta.csv': CLEAN, '2026-06-16/lta.csv': CLEAN, '2026-06-17/lta.csv': CLEAN });
  study.onDay('2026-06-17').mtus([ltaTable]);
  expect(study.warnings).toEqual([]);
  study.mtus([ltaTable]);
  expect(study.warnings).toEqual([expect.stringContaining('2026-06-17: this folder is not used')]);
});

test('a table that comes one per TSO is whole', () => {
  const study = studyOf({
    'cnecs-apg.csv': 'id,element,imax\na,1,1000',
    'cnecs-rte.csv': `mtu,id,element,imax\n2026-06-17T09:00:00Z,b,2,1000\n${MTU},c,3,1000`,
  });
  const whole = study.require(cnecsTable);
  expect(whole.columns).toMatchObject({ id: ['a', 'b', 'c'], tso: ['apg', 'rte', 'rte'] });
  expect(study.places(cnecsTable, MTU)).toEqual([0, 2]);
});
