import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectSound, openTab, PHONE } from './browser';
import { published } from './published';

const MTU = '2026-06-17T17:00:00Z';
const figure = (value: number, digits: number) =>
  value.toLocaleString('en-GB', { minimumFractionDigits: digits, maximumFractionDigits: digits });

async function rowsOf(field: string, given: string, columns: string) {
  return (await published(`{ ${field}(day: "2026-06-17", ${given}) { rows { ${columns} } } }`))[field].rows;
}

test("shows the day's cost, and the curves of a chosen border around its published allocation", async () => {
  const page = await openTab();
  await page.goto(`/allocation?region=example&day=2026-06-17&mtu=${MTU}`);
  const summary = await rowsOf('allocationSummary', 'region: "example"', 'procurementCost');
  await page
    .getByText(
      `${figure(
        summary.reduce((sum, row) => sum + row.procurementCost, 0),
        0,
      )} EUR`,
    )
    .waitFor();

  const rows = await rowsOf('allocations', `region: "example", mtu: "${MTU}", product: mFRR`, 'from to mw');
  const [{ from, to, mw }] = rows.sort((a, b) => b.mw - a.mw);
  await page.getByLabel('Border', { exact: true }).selectOption(`${from}>${to}`);
  await page.getByLabel('Product', { exact: true }).selectOption('mFRR');
  await page.getByText(`${figure(mw, 1)} MW are allocated.`).waitFor();
  expect(Object.fromEntries(new URL(page.url()).searchParams)).toMatchObject({
    border: `${from}>${to}`,
    product: 'mFRR',
  });
  await expectSound(page, 'allocation');

  for (const [name, text] of [
    ['Value curves', `,${mw},`],
    ['Allocations', `${from},${to},mFRR,`],
  ]) {
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: `${name} (CSV)` }).click(),
    ]);
    expect(readFileSync(await file.path(), 'utf8')).toContain(text);
  }
});

test('follows the slider in a region on NTCs, on a phone', async () => {
  const page = await openTab(PHONE);
  await page.goto('/allocation?region=example-see&day=2026-06-17&border=GR>BG&product=aFRR&mtu=2026-06-17T16:00:00Z');
  await page.getByRole('slider').press('ArrowRight');
  const at = `region: "example-see", mtu: "${MTU}", product: aFRR`;
  const [{ mw }] = await rowsOf('allocations', `${at}, from: "GR", to: "BG"`, 'mw');
  await page.getByText(`${figure(mw, 1)} MW are allocated. The limit stops it`).waitFor();
  await page.getByLabel('Direction', { exact: true }).selectOption('down');
  const [{ price }] = await rowsOf('reservePrices', `${at}, zone: "GR", direction: down`, 'price');
  await page.getByRole('row', { name: `GR ${figure(price, 2)}` }).waitFor();
  await expectSound(page, 'allocation-phone');
});
