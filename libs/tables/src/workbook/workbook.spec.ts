import { InputError } from '@tieline/market';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { cnecsTable, constraintsTable, gskTable, ltaTable, reserveDemandTable } from '../catalogue';
import { filesInMemory } from '../open-study';
import { Study } from '../study';
import { rowsOf, tableOf } from '../table';
import { csvChunks } from '../write';
import { sheetOf, workbookChunks } from './write-workbook';

const MTU = '2026-06-17T08:00:00Z';
/** 17 June 2026, in days from 1900. */
const DAY = 46_190;
const date = (value) => ({ shown: 'date', value });
const percent = (value) => ({ shown: 'percent', value });
const studyOf = (files, options) => new Study(filesInMemory(files), options);

function workbook(sheets, is1904) {
  const rowsIn = (rows) =>
    rows.map((row, at) => ({ number: at + 1, cells: new Map([...row.entries()].filter(([, cell]) => cell !== null)) }));
  const all = Object.entries(sheets).map(([name, rows]) => ({ name, rows: rowsIn(rows) }));
  return Buffer.concat([...workbookChunks(all, is1904)]);
}

/** A workbook with some of its parts rewritten. */
function edited(bytes, edits) {
  const parts = unzipSync(bytes);
  for (const [name, edit] of Object.entries(edits))
    parts[name] = Buffer.from(edit(Buffer.from(parts[name] ?? '').toString()));
  return zipSync(parts);
}

const HEADER = ['mtu', 'from', 'to', 'mw'];
const SHEET = 'xl/worksheets/sheet1.xml';
const lta = (...rows) => workbook({ Sheet1: [HEADER, ...rows] });
const ROW = [date(DAY + 10 / 24), 'DE', 'AT', 1234.5];
const CLEAN = lta(ROW);
const withCell = (cell, parts) =>
  edited(CLEAN, { [SHEET]: (xml) => xml.replace('<c r="D2"><v>1234.5</v></c>', cell), ...parts });
const withFormat = (code) =>
  withCell('<c r="D2" s="4"><v>1234.5</v></c>', {
    'xl/styles.xml': (xml) =>
      xml
        .replace('<fonts', `<numFmts><numFmt numFmtId="164" formatCode='${code}'/></numFmts><fonts`)
        .replace('"10"', '"164"'),
  });

describe('one table in a workbook', () => {
  test.each([
    ['plain', CLEAN],
    ['gzipped', gzipSync(CLEAN)],
    ['under a title, away from the corner', workbook({ a: [['Rights'], [], [null, ...HEADER], [], [null, ...ROW]] })],
    ['in the 1904 system', workbook({ a: [HEADER, ROW.with(0, date(DAY - 1462 + 10 / 24))] }, true)],
    ['in the 1904 system, unformatted', workbook({ a: [HEADER, ROW.with(0, DAY - 1462 + 10 / 24)] }, true)],
    ['a fraction of a second early', lta(ROW.with(0, date(DAY + 0.416_664)))],
    ['in UTC', workbook({ a: [HEADER.with(0, 'mtu (UTC)'), ROW.with(0, date(DAY + 8 / 24))] })],
    ['all as text', lta(['17.06.2026 10:00', 'DE', 'AT', '1234,5'])],
    ['after a sheet of notes', workbook({ notes: [['Checked']], data: [HEADER, ROW], empty: [] })],
    ['on the sheet of its name', workbook({ old: [HEADER, ROW.with(3, 1)], LTA: [HEADER, ROW] })],
    [
      'with an error in a column of notes',
      workbook({
        a: [
          [...HEADER, 'remark'],
          [...ROW, { error: '#REF!' }],
        ],
      }),
    ],
    ['as a formula', withCell('<c r="D2"><f>2469/2</f><v>1234.5</v></c>')],
    ['as a formula of text', withCell('<c r="D2" t="str"><f>E2</f><v>1234.5</v></c>')],
    ['with a unit in its format', withFormat('#,##0.0 "MWh";[Red]-#,##0.0\\ \\d')],
    ['with a quoted percent sign', withFormat('0"%"')],
    [
      'as a shared string in runs',
      withCell('<c r="D2" t="s"><v>1</v></c>', {
        'xl/sharedStrings.xml': () => '<sst><si/><si><r><t>12</t></r> <r><t>34.5</t></r><rPh><t>9</t></rPh></si></sst>',
      }),
    ],
    [
      'with prefixes and no addresses',
      edited(CLEAN, { [SHEET]: (xml) => xml.replace(/ r="\w+"/g, '').replace(/<(\/?)(?=\w)/g, '<$1x:') }),
    ],
  ])('%s', (_, content) => {
    expect(studyOf({ 'lta.xlsx': content }).allRows(ltaTable)).toMatchObject([
      { mtu: MTU, from: 'DE', to: 'AT', mw: 1234.5 },
    ]);
  });

  test('as another program writes it', async () => {
    const time = { value: new Date('2026-06-17T10:00:00Z'), type: Date, format: 'dd.mm.yyyy hh:mm' };
    const content = await writeExcelFile([HEADER, ROW.with(0, time)]).toBuffer();
    expect(studyOf({ 'lta.xlsx': content }).allRows(ltaTable)).toMatchObject([{ mtu: MTU, to: 'AT', mw: 1234.5 }]);
  });

  test('a time that is merged over rows holds for each, and for no other MTU', () => {
    const content = edited(lta(ROW, [null, 'AT', 'DE', 2], [null, 'AT', 'CZ', 3]), {
      [SHEET]: (xml) => xml.replace('</sheetData>', '$&<mergeCells><mergeCell ref="A2:A3"/></mergeCells>'),
    });
    expect(
      studyOf({ 'lta.xlsx': content })
        .allRows(ltaTable)
        .map(({ mtu }) => mtu),
    ).toEqual([MTU, MTU, null]);
  });

  test('a percentage is the figure shown in a column of percent, and the fraction in a share', () => {
    const study = studyOf({
      'cnecs.xlsx': workbook({
        a: [
          ['id', 'element', 'minRamFactor'],
          [1, 7, percent(0.57)],
          [2, 8, 70],
        ],
      }),
      'gsk.xlsx': workbook({
        a: [
          ['zone', 'node', 'share [%]'],
          ['DE', 1, percent(0.25)],
        ],
      }),
    });
    expect(study.allRows(cnecsTable)).toMatchObject([
      { id: '1', element: '7', minRamFactor: 57 },
      { minRamFactor: 70 },
    ]);
    expect(study.allRows(gskTable)).toMatchObject([{ share: 0.25 }]);
  });

  const COMPOUND = Buffer.from('d0cf11e0a1b11ae1', 'hex');
  test.each([
    [lta(ROW.with(3, { error: '#DIV/0!' })), 'lta.xlsx, row 2, column mw: cell D2 holds the error #DIV/0!'],
    [withCell('<c r="D2"><f>1+1</f><v/></c>'), 'cell D2 holds a formula without a result'],
    [lta(ROW.with(3, date(46_143))), 'cell D2 is formatted as a date, but this column holds numbers'],
    [lta(ROW.with(3, percent(0.5))), 'cell D2 is formatted as a percentage, but this column is in MW'],
    [lta(ROW.with(0, date(0.5))), 'cell A2 is formatted as a date or time, but holds no day'],
    [lta(ROW.with(0, date(46_110 + 2 / 24))), 'the clocks skip that hour'],
    [lta(ROW.with(3, '1,234'), [null, 'AT', 'DE', 0.5]), 'decimal'],
    [workbook({ a: [HEADER, ROW], b: [HEADER, ROW] }), 'which of the sheets "a", "b" holds the table?'],
    [workbook({ a: [['Rights'], HEADER.with(1, 'form')] }), 'lta.xlsx, row 2: unknown column "form"'],
    [workbook({ a: [] }), 'the sheet is empty'],
    [withCell('<c r="D2" t="s"><v>3</v></c>'), 'cell D2 cannot be read'],
    [withCell('<c r="XFE2"><v>3</v></c>'), "beyond Excel's last column"],
    [withCell('<a>'.repeat(100)), 'nests deeper than 64 levels'],
    [withCell(`<c r="${'D'.repeat(3e6)}"/>`), 'a text or tag of over 2 MiB'],
    [
      edited(CLEAN, { [SHEET]: (xml) => xml.replace('<worksheet', '<!DOCTYPE a [<!ENTITY b "c">]>$&') }),
      'document type',
    ],
    [edited(CLEAN, { [SHEET]: (xml) => xml.replace('</sheetData></worksheet>', '') }), 'is not valid XML'],
    [CLEAN.subarray(0, -30), 'damaged or cut short'],
    [COMPOUND, 'Excel 97-2003 (.xls); save it as'],
    [Buffer.concat([COMPOUND, Buffer.from('EncryptedPackage', 'utf16le')]), 'save it without a password'],
    [zipSync({ 'content.xml': Buffer.from('<a/>') }), 'OpenDocument file (.ods)'],
    ['from,to,mw\n', 'this is not a workbook'],
  ])('a fault is named (%#)', (content, message) => {
    expect(() => studyOf({ 'lta.xlsx': content }).table(ltaTable)).toThrow(message);
  });

  test('an old workbook is refused, not taken for a missing table', () => {
    expect(() => studyOf({ 'lta.xls': COMPOUND }).rows(ltaTable, MTU)).toThrow(
      'lta.xls: this is a workbook of Excel 97',
    );
  });

  test('any change to a part gives a table or an input error', () => {
    const names = Object.keys(unzipSync(CLEAN));
    const piece = fc.constantFrom('', '<', '"', '-', '9e99', '99999999', '</row>', '<c/>', '<row/>', '&a;', '../');
    fc.assert(
      fc.property(fc.constantFrom(...names, SHEET), fc.nat(), fc.nat(8), piece, (name, place, length, text) => {
        const edit = (xml) => xml.slice(0, place % xml.length) + text + xml.slice((place % xml.length) + length);
        try {
          const rows = studyOf({ 'lta.xlsx': edited(CLEAN, { [name]: edit }) }).allRows(ltaTable);
          return rows.every(({ mw }) => Number.isFinite(mw));
        } catch (error) {
          return error instanceof InputError;
        }
      }),
    );
  });
});

describe('a study in one workbook', () => {
  const settingsOf = (...rows) => studyOf({ 'study.xlsx': workbook({ Study: rows }) }).settings;

  test('has its settings on a sheet', () => {
    expect(
      settingsOf(
        ['A synthetic study'],
        ['Setting', 'Value', 'Remark'],
        ['title', 2026],
        ['Day', date(DAY), 'a Wednesday'],
        ['mtus', date(DAY + 10 / 24), '2026-06-17T09:00:00Z'],
        ['MTU minutes', '15'],
        ['coreVoltages', true],
        ['reactiveLimits', 'no'],
        ['slack'],
        ['seasons.summer', date(DAY)],
        ['allocation.limitPercent', percent(0.07)],
        ['allocation.markUp', '0,5'],
        ['ptdfThreshold', percent(0.05)],
        ['simulation.limits', '5; 15'],
        ['remedialActions.maxCurative', '2'],
      ),
    ).toMatchObject({
      title: '2026',
      day: '2026-06-17',
      mtus: [MTU, '2026-06-17T09:00:00Z'],
      mtuMinutes: 15,
      coreVoltages: true,
      reactiveLimits: false,
      seasons: { summer: '06-17' },
      allocation: { limitPercent: 7, markUp: 0.5 },
      ptdfThreshold: 0.05,
      simulation: { limits: [5, 15] },
      remedialActions: { maxCurative: 2 },
    });
  });

  test.each([
    [[['mtuMinuts', 15]], 'study.xlsx[Study], row 1: unknown setting "mtuMinuts"; did you mean "mtuMinutes"?'],
    [[['mtuMinutes = 15']], 'unknown setting "mtuMinutes = 15"'],
    [[['limitPercent', 15]], 'did you mean "allocation.limitPercent"?'],
    [
      [
        ['slack', 'load'],
        ['slack', 'single'],
      ],
      'row 2: slack is given twice',
    ],
    [[['mtuMinutes', null, 15]], 'belongs in the next cell'],
    [
      [
        ['day', 'mtuMinutes'],
        [date(DAY), 15],
      ],
      'row 2: unknown setting',
    ],
    [[['allocation.maxPrice', '4.000']], 'allocation.maxPrice'],
    [[['mtuMinutes', { error: '#N/A' }]], 'cell B1 holds the error #N/A'],
  ])('refuses %j', (rows, message) => expect(() => settingsOf(...rows)).toThrow(message));

  test('suggests a name for a misspelt sheet', () => {
    const study = studyOf({ 'study.xlsx': workbook({ lta: [HEADER, ROW], 'Energy bidz': [] }) });
    study.warnOfUnknownTables();
    expect(study.warnings).toEqual([
      'study.xlsx[Energy bidz]: no table has this name, so the sheet is not used; did you mean "energy-bids"?',
    ]);
  });

  test('says that a document cannot be a sheet', () => {
    const study = studyOf({ 'study.xlsx': workbook({ study: [], CRAC: [] }) });
    study.warnOfUnknownTables();
    expect(study.warnings).toEqual([expect.stringContaining('study.xlsx[CRAC]: this is the name of a document')]);
  });

  test('may have any name and lie in the folder of a day, but one renamed table stays out', () => {
    const book = workbook({ lta: [HEADER, ROW], ltn: [HEADER] });
    const days = studyOf({ '2026-06-17/study.xlsx': book, '2026-06-18/study.xlsx': workbook({ lta: [HEADER] }) });
    expect(['2026-06-17', '2026-06-18'].map((day) => days.onDay(day).allRows(ltaTable).length)).toEqual([1, 0]);
    expect(studyOf({ '2026-06-17/june.xlsx': book }).onDay('2026-06-17').allRows(ltaTable)).toHaveLength(1);
    expect(studyOf({ 'lta-old.xlsx': workbook({ lta: [HEADER, ROW] }) }).has(ltaTable)).toBe(false);
    expect(() => studyOf({ 'june.xlsx': book, 'lta.csv': '' }).has(ltaTable)).toThrow(
      'both june.xlsx[lta] and lta.csv',
    );
  });

  test("a sheet's bytes hold that sheet and no other", () => {
    const book = workbook({ lta: [[], HEADER, ROW.with(0, DAY - 1462 + 10 / 24)], notes: [['secret']] }, true);
    const bytes = filesInMemory({ 'study.xlsx': book }).read('study.xlsx[lta]');
    expect(studyOf({ 'lta.xlsx': bytes }).allRows(ltaTable)).toMatchObject([
      { mtu: MTU, at: { file: 'lta.xlsx', row: 3 } },
    ]);
    expect(Buffer.concat(Object.values(unzipSync(bytes))).toString()).not.toMatch(/secret|notes/);
  });
});

describe("a synthetic list of aFRR tenders in the publisher's layout", () => {
  const block = (name) => ['DEMAND', 'EXPORT_LIMIT', 'CORE_PORTION'].map((what) => `${name}_BLOCK_${what}_[MW]`);
  const header = [
    'DATE_FROM',
    'DATE_TO',
    'GATE_OPEN_TIME',
    'ROUND',
    'TYPE_OF_RESERVES',
    'PRODUCT',
    'TOTAL_DEMAND_[MW]',
  ];
  const tender = (day, product, round = 1) => [
    date(day),
    date(day),
    date(day - 7),
    round,
    'aFRR',
    product,
    1150,
    1000,
    50,
    0,
    150,
    40,
    60,
  ];
  const listOf = (rows, settings = {}) =>
    studyOf({
      'study.json': JSON.stringify(settings),
      'reserve-demand.xlsx': workbook({ '001': [[...header, ...block('GERMANY'), ...block('AUSTRIA')], ...rows] }),
    });

  test('gives each block its demand and local bounds, in every MTU of the product', () => {
    const study = listOf([tender(DAY, 'POS_08_12'), tender(DAY, 'POS_08_12', 2)], { mtuMinutes: 15 });
    expect(study.rows(reserveDemandTable, '2026-06-17T09:45:00Z')).toMatchObject([
      { zone: 'DE', product: 'aFRR', direction: 'up', mw: 1000, minLocalMw: 0, maxLocalMw: 1050 },
      { zone: 'AT', product: 'aFRR', direction: 'up', mw: 150, minLocalMw: 60, maxLocalMw: 190 },
    ]);
    expect(study.allRows(reserveDemandTable)).toHaveLength(2 * 16);
    expect(study.warnings).toEqual([expect.stringContaining('row 3: a later round')]);
  });

  test.each([
    ['spring', 46_110, 'NEG_00_04', 3],
    ['autumn', 46_320, 'NEG_00_04', 5],
    ['the evening', DAY, 'NEG_20_24', 4],
  ])('follows the clock in %s', (_, day, product, hours) => {
    const rows = listOf([tender(day, product)]).allRows(reserveDemandTable);
    expect(rows.map(({ direction }) => direction)).toEqual(Array(2 * hours).fill('down'));
  });

  test('refuses an unknown product', () => {
    expect(() => listOf([tender(DAY, 'POS_HT')]).table(reserveDemandTable)).toThrow('row 2, column PRODUCT: "POS_HT"');
  });
});

describe('what is written', () => {
  const ids = ['=1+1', '-2+3', '@a', "'=b", 'a;=c', '-5', '<&>"\u0001', '_x0041_', '007', 'Süd 😀'];
  const table = tableOf(
    constraintsTable,
    ids.map((id, at) => ({ mtu: MTU, id, cnec: at > 0, ram: -1 / 3, frm: at > 0 ? 1.234 : null })),
    { hubs: ['AT'], values: Float64Array.from(ids, (_, at) => 2e-20 * (at - 3)) },
  );
  const book = Buffer.concat([...workbookChunks([sheetOf('constraints', table)])]);
  const csv = [...csvChunks(table)].join('');

  test.each([
    ['constraints.xlsx', book],
    ['constraints.csv', csv],
  ])('is read back unchanged from %s', (name, content) => {
    const read = studyOf({ [name]: content }).table(constraintsTable);
    expect([read.columns, read.ptdf]).toEqual([table.columns, table.ptdf]);
  });

  test('has no field in CSV that starts like a formula, but for numbers', () => {
    expect(csv.split(/[,;\n]"?/).filter((field) => /^[=+\-@]/.test(field) && Number.isNaN(Number(field)))).toEqual([]);
    expect(csv).toContain(',-0.333');
  });

  test('keeps text as text and numbers as numbers for another reader of workbooks', async () => {
    const [{ sheet, data }] = await readExcelFile(book);
    const cells = Object.fromEntries(data[0].map((name, at) => [name, data[1][at]]));
    expect({ sheet, ...cells }).toMatchObject({ sheet: 'constraints', mtu: MTU, id: '=1+1', cnec: false, ram: -1 / 3 });
    expect(data).toHaveLength(rowsOf(table).length + 1);
  });

  test('is refused if a sheet cannot hold it', () => {
    expect(() => sheetOf('constraints', { ...table, length: 2 ** 20 })).toThrow(
      '1048576 rows, and a sheet of Excel holds 1048575',
    );
  });
});
