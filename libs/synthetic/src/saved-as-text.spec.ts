import { marketTime, mtuAt } from '@tieline/market';
import { allocate, dayAhead } from '@tieline/processes';
import { columnsOf, fileStemOf, filesInMemory, flatColumns, Study, TABLES } from '@tieline/tables';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { withFewCnecs } from '../test/few-cnecs';
import { exampleStudy } from './example-study';

/** The day on which the clocks go back, cut down to its night so that the test is quick. */
const DAY = '2026-10-25';
const isAtNight = (mtu) => mtu === null || (mtu >= '2026-10-24T23' && mtu < '2026-10-25T03');

const example = withFewCnecs(exampleStudy({ day: DAY }));
const settings = { ...JSON.parse(example['study.json']), mtus: ['2026-10-25T01:00:00Z'] };
const whole = new Study(filesInMemory(example));
const exampleTables = TABLES.flatMap((definition) => whole.parts(definition));

/** Names with letters that only one of the code pages has. */
const [WESTERN, CENTRAL] = ['Génissiat à Tjæreborg; "1"', 'Přeštice, Mikułowa'];

function cellsOf(table, name) {
  const columns = flatColumns(table).map((column) => ({ ...column, ...columnsOf(table.definition)[column.header] }));
  const rows = Array.from({ length: table.length }, (_, index) => columns.map(({ cellAt }) => cellAt(index)));
  const kept = rows.filter((row) => columns[0].type !== 'mtu' || isAtNight(row[0]));
  if (table.definition.name !== 'validation') return { columns, rows: kept };
  const at = columns.findIndex(({ header }) => header === 'detail');
  return { columns, rows: kept.map((row) => row.with(at, name)) };
}

/** The example in one way of saving. What the way leaves open is as Tieline writes it. */
function savedAs(way) {
  const { separator = ',', ending = '\n', above = [], encode = (text) => text, extension = 'csv' } = way;
  const quote = (text) =>
    way.quotesAll || /["\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  const files = exampleTables.map((table) => {
    const { columns, rows } = cellsOf(table, way.name ?? WESTERN);
    const spell = (cell, at) => (cell === null ? '' : String(way[columns[at].type]?.(cell, columns[at]) ?? cell));
    const lines = [
      columns.map((column) => way.header?.(column) ?? column.header),
      ...rows.map((row) => row.map(spell)),
    ];
    const text = [...above, ...lines.map((cells) => (way.row?.(cells) ?? cells).map(quote).join(separator)), ''];
    return [`${fileStemOf(table.definition.name)}.${extension}`, encode(text.join(ending))];
  });
  const own = JSON.stringify({ ...settings, files: way.files });
  return new Study(filesInMemory({ 'grid.m': example['grid.m'], 'study.json': own, ...Object.fromEntries(files) }));
}

const inLocale = (locale) => new Intl.NumberFormat(locale, { maximumFractionDigits: 20 }).format;
const european = (iso) => iso.replace(/(\d+)-(\d+)-(\d+)T(\d\d:\d\d).*/, '$3.$2.$1 $4');
const local = (mtu) => european(marketTime(mtu));
const hourAfter = (mtu) => mtuAt(Date.parse(mtu) + 3_600_000);
const serial = (clock) => Date.parse(`${clock.slice(0, 16)}Z`) / 86_400_000 + 25_569;
const inCodePage = (letters) => (text) => Uint8Array.from(text, (letter) => letters[letter] ?? letter.charCodeAt(0));
const LARGER_UNITS = { MW: ['GW', -3], A: ['kA', -3], 'EUR/MWh': ['ct/kWh', -1] };
const ZONE_NAMES = { DE: 'DE-LU', AT: '10YAT-APG------L', FR: 'BZN|FR' };

const GERMAN_EXCEL = {
  separator: ';',
  ending: '\r\n',
  above: ['Export vom 24.10.2026;;', ''],
  encode: inCodePage({}),
  number: inLocale('de'),
  boolean: (value) => (value ? 'WAHR' : 'FALSCH'),
  mtu: local,
  files: { decimalMark: ',' },
};

const WAYS = {
  'UTF-8 with a byte-order mark, all quoted': { encode: (text) => `\ufeff${text}`, quotesAll: true, ending: '\r' },
  'gzipped, with a sep= line': { encode: gzipSync, extension: 'csv.gz', separator: '|', above: ['sep=|'] },
  "Excel's Unicode text": {
    encode: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    separator: '\t',
    extension: 'txt',
  },
  'UTF-16BE without a mark': { encode: (text) => Buffer.from(text, 'utf16le').swap16() },
  'German Excel': GERMAN_EXCEL,
  'Czech Excel': {
    ...GERMAN_EXCEL,
    name: CENTRAL,
    encode: inCodePage({ ř: 0xf8, š: 0x9a, ł: 0xb3 }),
    number: inLocale('cs'),
    mtu: (mtu) => serial(marketTime(mtu)).toFixed(8).replace('.', ','),
  },
  'French, with intervals': {
    separator: ';',
    number: inLocale('fr'),
    mtu: (mtu) => `${local(mtu)} - ${local(hourAfter(mtu))} (CET/CEST)`.replaceAll('.', '/'),
    files: { decimalMark: ',' },
  },
  'Swedish, with the Unicode minus': { separator: '\t', number: inLocale('sv'), files: { decimalMark: ',' } },
  'Swiss, with ISO intervals': { number: inLocale('de-CH'), mtu: (mtu) => `${mtu}/${hourAfter(mtu)}` },
  'British, in UTC': {
    number: inLocale('en-GB'),
    mtu: european,
    header: ({ header }) => header.replace(/^mtu$/, 'MTU (UTC)'),
    files: { decimalMark: '.' },
  },
  'in other units': {
    header: ({ header, unit }) => (unit ? `${header} [${LARGER_UNITS[unit]?.[0] ?? unit}]` : header),
    number: (value, { unit }) => Number(`${value}e${LARGER_UNITS[unit]?.[1] ?? 0}`),
  },
  'typed by hand': {
    header: ({ header }) => header.replace(/[A-Z]/g, ' $&').toUpperCase(),
    row: (cells) => ['', ...cells.map((cell) => ` ${cell}\u00a0`), '', ''],
    ending: '\n,,\n',
    choice: (word) => word.toUpperCase(),
    zone: (code) => ZONE_NAMES[code] ?? code,
  },
};

/** Compared as text, which is far quicker than a deep comparison, and as exact. */
const contentOf = (tables) =>
  tables.map(({ definition, columns, ptdf }) => JSON.stringify([definition.name, columns, ptdf]));
const inputsOf = (study) => contentOf(exampleTables.map(({ definition }) => study.require(definition)));
const CLEAN = Object.fromEntries([WESTERN, CENTRAL].map((name) => [name, inputsOf(savedAs({ name }))]));

test.each(Object.entries(WAYS))('the example gives the same tables when saved as: %s', (_, way) => {
  const study = savedAs(way);
  expect(inputsOf(study)).toEqual(CLEAN[way.name ?? WESTERN]);
  expect(study.warnings).toEqual([]);
});

test('and so the same results, here for the second pass of the repeated hour', async () => {
  const resultsOf = async (study) => {
    const domain = await dayAhead(study);
    return contentOf([...domain, ...(await allocate(study.with(domain)))]);
  };
  const clean = await resultsOf(savedAs({}));
  expect(clean.length).toBeGreaterThan(10);
  expect(await resultsOf(savedAs(GERMAN_EXCEL))).toEqual(clean);
});
