// The commands of the pages on allocation, forecast and settlement, typed in folders that hold small paper cases.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { blocksOf, typeIn } from '../../../tools/manual.mjs';

test.each([
  ['allocation', 'simulate', ['validate-forecast-two-zones'], 'market-based 20 % mark-up 1'],
  ['forecast', 'forecast', ['back-test-in-folders'], 'forecast'],
  ['forecast', 'back-test', ['back-test-in-folders'], 'previous-day'],
  ['forecast', 'validate-forecast', ['validate-forecast-two-zones'], 'error one'],
  ['settlement', 'settle', ['share-costs-two-tsos', 'settle-from-bids'], 'share-costs'],
])('docs/%s.md: %s', async (page, command, cases, words) => {
  const cwd = mkdtempSync(join(tmpdir(), 'tieline-manual-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const name of cases)
    cpSync(new URL(`../../../libs/processes/cases/${name}/study`, import.meta.url), join(cwd, 'study'), {
      recursive: true,
    });
  const block = blocksOf(`docs/${page}.md`, 'sh').find((own) => own.startsWith(`tieline ${command} `));
  expect(await typeIn(block, { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining(words) });
});
