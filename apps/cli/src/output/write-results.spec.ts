import { ltaTable, ntcTable, Study, studyFilesAt, tableOf } from '@tieline/tables';
import {
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { spooled } from './spool';
import { requireEmptyFolder, writeFolder } from './write-folder';
import { writeResults } from './write-results';

let root;
const at = (path) => join(root, path);
const listing = () => readdirSync(root, { recursive: true }).sort();
const ROWS = [{ from: 'DE', to: 'AT', mw: 5 }];
const RESULTS = {
  named: [
    ['ntc', tableOf(ntcTable, ROWS)],
    ['lta', tableOf(ltaTable, ROWS)],
  ],
  pages: [['report.html', ['<p>']]],
};

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'tieline-out-'));
  for (const folder of ['study/2026-06-17', 'study/earlier', 'other']) mkdirSync(at(folder), { recursive: true });
  for (const file of ['study/ntc.csv', 'study/earlier/lta.csv', 'book.xlsx', 'study.zip'])
    writeFileSync(at(file), 'input');
  symlinkSync('study', at('link'));
  symlinkSync('book.xlsx', at('link.xlsx'));
  symlinkSync('earlier/lta.csv', at('study/lta.csv'));
  linkSync(at('study/ntc.csv'), at('other/ntc.csv'));
});

afterEach(() => rmSync(root, { recursive: true }));

test.each(['study/out', 'new/results.xlsx', 'results.zip'])('%s is read back', async (out) => {
  await writeResults(at('study'), at(out), RESULTS);
  expect(new Study(studyFilesAt(at(out))).allRows(ntcTable)).toMatchObject(ROWS);
});

test('a report stands beside its workbook', async () => {
  expect(await writeResults(at('book.xlsx'), at('june.xlsx'), RESULTS)).toEqual([at('june-report.html')]);
  expect(listing()).toEqual(expect.arrayContaining(['june.xlsx', 'june-report.html']));
});

test.each([
  ['study', 'study'],
  ['study', 'link'],
  ['link', 'study/results.xlsx'],
  ['study', 'study/2026-06-17'],
  ['study', 'study/earlier'],
  ['study', 'other'],
  ['study/ntc.csv', 'link'],
  ['book.xlsx', 'book.xlsx'],
  ['link.xlsx', 'book.xlsx'],
  ['study.zip', 'study.zip'],
])('the results of %s are not written to %s', async (study, out) => {
  const before = listing();
  await expect(writeResults(at(study), at(out), RESULTS)).rejects.toThrow('over the input');
  expect(listing()).toEqual(before);
});

test('a name of another format is not taken for a folder', async () => {
  await expect(writeResults(at('study'), at('results.xls'), RESULTS)).rejects.toThrow('ends in .xlsx or .zip');
});

test('a failure while writing leaves nothing', async () => {
  const before = listing();
  function* failing() {
    yield 'half';
    throw new Error('the disk is full');
  }
  await expect(
    writeFolder(at('new/out'), [
      ['a.csv', ['a']],
      ['b.csv', failing()],
    ]),
  ).rejects.toThrow('the disk is full');
  expect(listing()).toEqual(before);
});

test('a failure while moving leaves the earlier results', async () => {
  const before = listing();
  const files = ['ntc.csv', 'step/a.csv', 'earlier'].map((name) => [name, ['new']]);
  await expect(writeFolder(at('study'), files)).rejects.toThrow('a folder stands where this result belongs');
  expect([listing(), readFileSync(at('study/ntc.csv'), 'utf8')]).toEqual([before, 'input']);
});

test('files that wait in a spool have no name on the disk, and come back whole', async () => {
  const before = listing();
  const large = Buffer.alloc(5 * 2 ** 20, 'abc');
  const files = spooled(
    [
      ['a.csv', ['Süd', large]],
      ['empty.csv', []],
      ['b.csv', ['b']],
    ],
    root,
  );
  expect(listing()).toEqual(before);
  await writeFolder(at('out'), files);
  const [a, ...others] = files.map(([name]) => readFileSync(at(`out/${name}`), 'utf8'));
  expect([a === `Süd${large}`, ...others]).toEqual([true, '', 'b']);
});

test('a folder with one file is not empty, and a file is no folder', () => {
  for (const path of ['other', 'book.xlsx']) expect(() => requireEmptyFolder(at(path))).toThrow('not an empty folder');
  for (const path of ['study/2026-06-17', 'new/deeper']) expect(() => requireEmptyFolder(at(path))).not.toThrow();
});
