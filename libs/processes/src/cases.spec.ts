// Each folder of ../cases is a study worked on paper. case.json holds the working, the command, and optionally the
// refusal or the warnings to expect. expected/ holds some columns of some result tables, with all their rows in order.
import { csvChunks, filesAt, fileStemOf, Study } from '@tieline/tables';
import { parse } from 'csv-parse/sync';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import * as processes from './index';

const CASES = fileURLToPath(new URL('../cases', import.meta.url));
const TOLERANCE = 0.001;

const isFigure = (cell) => cell !== '' && !Number.isNaN(Number(cell));
const agrees = (actual, wanted) => isFigure(actual) && isFigure(wanted) && Math.abs(actual - wanted) <= TOLERANCE;

function expectTable(table, expectedFile) {
  const wanted = parse(readFileSync(expectedFile), { columns: true });
  const actual = parse([...csvChunks(table)].join(''), { columns: true }).map((row, index) =>
    Object.fromEntries(
      Object.entries(wanted[index] ?? wanted[0] ?? row).map(([column, cell]) => [
        column,
        agrees(row[column], cell) ? cell : row[column],
      ]),
    ),
  );
  expect(actual, table.definition.name).toEqual(wanted);
}

/** Last share first, on a study of its own, and through a copy as between threads. */
async function backwards(study, shares) {
  const own = Study.restore(study.files, structuredClone(study.snapshot()));
  const results = [];
  for (const share of shares.toReversed()) results.unshift(structuredClone(await processes.calculateShare(own, share)));
  return results;
}

const WAYS = readdirSync(CASES).flatMap((name) => [
  [name, 'in order', undefined],
  [name, 'spread', backwards],
]);

test.each(WAYS)('%s, %s', async (name, _, spread) => {
  const folder = join(CASES, name);
  const { command, refusal, warnings = [] } = JSON.parse(readFileSync(join(folder, 'case.json'), 'utf8'));
  const study = new Study(filesAt(join(folder, 'study')));
  const run = async () =>
    processes[command.replace(/-(.)/g, (_, letter) => letter.toUpperCase())](study, undefined, spread);
  if (refusal) {
    await expect(run()).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining(refusal) });
    return;
  }
  // A worker may calculate on one study again, so a calculation must leave the study's rows as they were.
  if (!spread) await run();
  const tables = await run();
  for (const file of readdirSync(join(folder, 'expected'))) {
    const table = tables.find(({ definition }) => `${fileStemOf(definition.name)}.csv` === file);
    expectTable(table, join(folder, 'expected', file));
  }
  expect(study.warnings).toEqual(warnings.map((words) => expect.stringContaining(words)));
});
