import { InputError } from '@tieline/market';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { ltaTable } from './catalogue';
import { filesAt, filesInMemory, filesOfZip, studyFilesAt } from './open-study';
import { Study } from './study';
import { openTable } from './study-files';
import { tableOf } from './table';
import { sheetOf, workbookChunks } from './workbook/write-workbook';

const LTA = 'from,to,mw\nDE,AT,100\n';
const zipOf = (files, options) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), options),
  );
const ltaIn = (files) => new Study(files).allRows(ltaTable).map(({ mw }) => mw);
const bookOf = (...names) =>
  Buffer.concat([
    ...workbookChunks(names.map((name) => sheetOf(name, tableOf(ltaTable, [{ from: 'DE', to: 'AT', mw: 100 }])))),
  ]);

/** A zip of one table, with a field of its directory changed. */
function forged(offset, value) {
  const zip = zipOf({ 'lta.csv': LTA });
  zip.writeUInt32LE(value, zip.indexOf('PK\x01\x02') + offset);
  return zip;
}

describe('a study in a zip', () => {
  test.each([
    ['plain', zipOf({ 'lta.csv': LTA, 'study.json': '{}' })],
    ['stored', zipOf({ './lta.csv': LTA }, { level: 0 })],
    ['from a Mac', zipOf({ 'june/': '', 'june/lta.csv': LTA, 'june/.DS_Store': 'x', '__MACOSX/june/._lta.csv': 'x' })],
    ['from Windows', zipOf({ 'work\\june\\lta.csv.gz': gzipSync(LTA), 'work\\june\\grids\\a.m': '' })],
    ['around a workbook', zipOf({ 'june.xlsx': bookOf('lta') })],
    ["in a day's folder", zipOf({ '2026-06-17/lta.csv': LTA, '2026-06-17/study.json': '{}' })],
  ])('%s', (_, zip) => expect(ltaIn(filesOfZip('a.zip', zip))).toEqual([100]));

  test('keeps its days and its folders', () => {
    const files = filesOfZip('a.zip', zipOf({ 's/2026-06-17/lta.csv': LTA, 's/grids/a.m': 'grid' }));
    expect(ltaIn(new Study(files).onDay('2026-06-17').files)).toEqual([100]);
    expect(Buffer.from(files.read('grids\\a.m')).toString()).toBe('grid');
    expect(() => files.read('../s/grids/a.m')).toThrow('there is no such file in a.zip');
  });

  const manyEntries = Buffer.alloc(102);
  manyEntries.write('PK\x03\x04');
  manyEntries.writeUInt32LE(100_001, 32);
  manyEntries.write('PK\x06\x07', 60);
  manyEntries.write('PK\x05\x06', 80);

  test.each([
    [zipOf({ '../lta.csv': LTA }), '"../lta.csv", which is outside the archive'],
    [zipOf({ 'a\\..\\..\\lta.csv': LTA }), 'outside the archive'],
    [zipOf({ '/lta.csv': LTA }), 'outside the archive'],
    [zipOf({ 'C:lta.csv': LTA }), 'outside the archive'],
    [zipOf({ 'lta.csv': LTA, './lta.csv': LTA }), 'it holds lta.csv twice'],
    [zipOf({}), 'the zip file is empty'],
    [manyEntries, 'more than the limit of 100000 entries'],
    [forged(24, 2 ** 30), 'unpacks to more than the limit of 250 times its size'],
    [forged(24, 5), 'damaged or cut short'],
    [forged(24, 500), 'damaged or cut short'],
    [forged(16, 1), 'damaged or cut short'],
    [forged(8, 0x80001), 'protected by a password'],
    [forged(8, 0xe0000), 'packed by method 14'],
    [forged(38, 0xa1ff0000), 'this is a link'],
    [Buffer.from(LTA), 'this is not a zip file'],
  ])('is refused (%#)', (zip, message) => expect(() => ltaIn(filesOfZip('a.zip', zip))).toThrow(message));

  test('never gives another figure after damage', () => {
    const zip = zipOf({ 'lta.csv': LTA, 'study.json': '{}' });
    fc.assert(
      fc.property(fc.nat(zip.length - 1), fc.nat(255), (at, byte) => {
        try {
          return ltaIn(filesOfZip('a.zip', zip.with(at, byte))).every((mw) => mw === 100);
        } catch (error) {
          return error instanceof InputError;
        }
      }),
    );
  });
});

test('a gzip bomb is refused as it streams', () => {
  const bomb = Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(2 ** 20, LTA))));
  expect(() => [...openTable(filesInMemory({ 'lta.csv.gz': bomb }), 'lta.csv.gz').chunks()]).toThrow(
    '250 times its size',
  );
});

describe('a study on disk', () => {
  const root = mkdtempSync(join(tmpdir(), 'tieline-files-'));
  afterAll(() => rmSync(root, { recursive: true }));

  function folderOf(files) {
    const folder = mkdtempSync(join(root, 'study-'));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      if (content.linkTo) symlinkSync(content.linkTo, join(folder, name));
      else writeFileSync(join(folder, name), content);
    }
    return folder;
  }
  const outside = folderOf({ 'lta.csv': LTA });

  test('may be reached by a link, and have links within', () => {
    const study = folderOf({ 'old/rights.csv': LTA, 'lta.csv': { linkTo: 'old/rights.csv' } });
    expect(ltaIn(filesAt(join(folderOf({ study: { linkTo: study } }), 'study')))).toEqual([100]);
  });

  test.each([
    [{ 'lta.csv': { linkTo: join(outside, 'lta.csv') } }, 'lta.csv', 'leads out of the study'],
    [{ grids: { linkTo: outside } }, 'grids/lta.csv', 'leads out of the study'],
    [{}, '..\\a.m', 'inside its own folder'],
    [{}, join(outside, 'lta.csv'), 'inside its own folder'],
    [{}, 'a\0.m', 'no such file'],
  ])('keeps paths inside (%#)', (files, name, message) => {
    expect(() => filesAt(folderOf(files)).read(name)).toThrow(message);
  });

  test('refuses a broken link in place of a table', () => {
    expect(() => ltaIn(filesAt(folderOf({ 'lta.csv': { linkTo: 'gone.csv' } })))).toThrow(
      'lta.csv: there is no such file',
    );
  });

  test('as a workbook takes the documents beside it, and says which tables it leaves', () => {
    const folder = folderOf({
      'june.xlsx': bookOf('lta'),
      'grid.m': '',
      'crac-apg.xml': '',
      'lta.xml': '',
      'other.m': '',
    });
    const study = new Study(studyFilesAt(join(folder, 'june.xlsx')));
    study.warnOfUnknownTables();
    expect(study.files.names).toEqual(['june.xlsx[lta]', 'crac-apg.xml', 'grid.m']);
    expect(study.warnings).toEqual([expect.stringContaining('lta.xml: it lies beside the workbook')]);
  });

  test('as a workbook needs a sheet that is named for a table', () => {
    const path = join(folderOf({ 'june.xlsx': bookOf('energy-bidz') }), 'june.xlsx');
    expect(() => studyFilesAt(path)).toThrow(
      'no sheet of this workbook is named for a table; did you mean "energy-bids"?',
    );
  });
});
