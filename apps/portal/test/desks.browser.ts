import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectSound, expectSoundAtBothWidths, openTab, printed } from './browser';

const { operator, rcc } = printed();

async function signedIn(link: string, path: string) {
  const page = await openTab();
  await page.goto(`${path}#${link.split('#')[1]}`);
  return page;
}

async function confirm(page, action: string) {
  await page.getByRole('button', { name: `${action}…` }).click();
  await page.getByRole('dialog').getByRole('button', { name: action }).click();
}

test('the operator sees who is missing', async () => {
  const page = await signedIn(operator, '/operations?region=example&day=2026-06-19');
  await page.getByRole('row', { name: /RTE.*lacks cnecs, gsk/ }).waitFor();
  expect(await page.locator('[aria-current=step]').innerText()).toContain('Inputs');
  await expectSound(page, 'operations-missing');
});

test('the operator starts, cancels, follows and compares runs, and ends a stage', async () => {
  const page = await signedIn(operator, '/operations?region=example-see&day=2026-06-17');
  const latest = page.getByRole('table', { name: 'Runs' }).getByRole('row').nth(1);
  await page.getByRole('button', { name: 'Start a run' }).click();
  await latest.getByRole('button', { name: /Cancel/ }).click();
  await latest.getByText('cancelled').waitFor();
  await latest.getByRole('button', { name: /Repeat/ }).click();
  await latest.getByText(/ntc: \d+ of 24 MTUs/).waitFor();
  await latest.getByText('succeeded').waitFor();
  await latest.getByRole('checkbox').check();
  await page
    .getByRole('row', { name: /ntc current/ })
    .getByRole('checkbox')
    .check();
  await page.getByText(/All \d+ result tables are the same/).waitFor();
  await expectSoundAtBothWidths(page, 'operations');

  await page.getByLabel('Timeframe').selectOption('Update');
  await confirm(page, 'End inputs');
  await page.getByText(/ntc has failed in run/).waitFor();
  await page.getByText(/the study has no grid/).waitFor();
});

test('the RCC confirms an allocation', async () => {
  const page = await openTab();
  await page.goto(rcc);
  await page.getByRole('img', { name: /allocated capacity by product/ }).waitFor();
  await expectSoundAtBothWidths(page, 'confirmation');
  await confirm(page, 'Confirm the allocation');
  await page.getByText('The allocation of Thu, 18 Jun 2026 in example-see is firm.').waitFor();
  await page.getByText('No allocation waits for you').waitFor();
});

test('the RCC reads a day, validates a period, and writes its reports', async () => {
  const page = await signedIn(rcc, '/forecast');
  await page.getByRole('img', { name: /Supply and demand in AT/ }).waitFor();
  await expectSoundAtBothWidths(page, 'forecast');

  await page.getByLabel('Region').selectOption('example-see');
  await page.waitForURL(/region=example-see&day=2026-06-17/);
  await page.getByLabel('First day of a new run').fill('2026-06-15');
  await page.getByRole('button', { name: 'Validate the period' }).click();
  await page.getByText('1 of 3 days are not wholly validated').waitFor();
  expect(await page.locator('.headlines').innerText()).toMatch(/Validated\s+48 MTUs/);
  await expectSound(page, 'forecast-period');

  await page.getByRole('link', { name: 'Reports' }).click();
  await page.getByRole('button', { name: 'Write the reports' }).click();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Forecast efficiency' }).click(),
  ]);
  expect(readFileSync(await file.path(), 'utf8')).toContain('Report on forecast efficiency');
  await expectSoundAtBothWidths(page, 'reports');
});
