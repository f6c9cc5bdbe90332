import { formatNumber } from '@tieline/report/charts';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { expectSound, expectSoundAtBothWidths, openTab, printed } from './browser';

const { address, tso } = printed();
const token = tso.split('#token=')[1];

async function signedIn(path: string) {
  const page = await openTab();
  await page.goto(`${path}#token=${token}`);
  return page;
}

async function ask(query: string) {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` };
  const response = await fetch(`${address}/ccc/graphql`, { method: 'POST', headers, body: JSON.stringify({ query }) });
  return (await response.json()).data;
}

test('a TSO sees what is due, has a file refused by row, and sends others', async () => {
  const page = await signedIn('/inputs?region=example&day=2026-06-19');
  await page.getByText('The calculation still needs cnecs and gsk from you.').waitFor();
  const files = await page.evaluateHandle(`(() => {
    const files = new DataTransfer();
    files.items.add(new File(['from,to,mw\\nAT,CZ,many\\nAT,HU,100\\nFR,BE,100\\n'], 'lta.csv'));
    return files;
  })()`);
  await page.locator('.drop').dispatchEvent('drop', { dataTransfer: files });
  const faults = page.getByRole('table', { name: 'Faults of lta.csv' });
  await faults.getByRole('row', { name: /Line 2 mw/ }).waitFor();
  await faults.getByRole('row', { name: /Line 4 from FR-BE is no border of AT/ }).waitFor();

  const gzipped = gzipSync('from,to,mw\nAT,CZ,100\n');
  await page.locator('input[type=file]').setInputFiles([
    { name: 'ltn.csv.gz', mimeType: 'application/gzip', buffer: gzipSync('from,to,mw\nAT,CZ,0\n') },
    { name: 'lta.csv.gz', mimeType: 'application/gzip', buffer: gzipped },
  ]);
  await page.getByText(/ltn.csv.gz is version 1 of ltn, with 1 row/).waitFor();
  const { submissions } = await ask(
    '{ submissions(delivery: {region: "example", day: "2026-06-19"}) { dataset version } }',
  );
  expect(submissions.map(({ dataset, version }) => `${dataset} ${version}`)).toEqual(['ltn 1', 'lta 1', 'lta null']);
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('table', { name: 'History' }).getByRole('button', { name: 'lta.csv.gz' }).click(),
  ]);
  expect(readFileSync(await file.path())).toEqual(gzipped);
  await expectSoundAtBothWidths(page, 'inputs');

  await page.getByRole('link', { name: 'Validation', exact: true }).click();
  await page.getByText(/Nothing is calculated yet/).waitFor();
});

test('a TSO drafts a reduction, sees its effect, and submits it with what it had sent', async () => {
  const [key, mtu] = ['{region: "example", day: "2026-06-18"}', '2026-06-18T10:00:00Z'];
  const earlier = { id: 'AT01-CZ15 direct base case', mtu: '2026-06-18T05:00:00Z', mw: 20 };
  await ask(`mutation { submitRows(delivery: ${key}, dataset: "validation", rows: [{id: "${earlier.id}",
    mtu: "${earlier.mtu}", mw: ${earlier.mw}, kind: "iva", tso: "APG", reason: "input-error"}]) { __typename } }`);
  const { delivery } = await ask(`{ delivery(key: ${key}) { currentRuns {
    rows(table: "constraints", mtu: "${mtu}", where: {tso: "APG", presolved: true}) { rows } } } }`);
  const [{ id, ram }] = delivery.currentRuns[0].rows.rows.sort((a, b) => a.ram - b.ram);

  const page = await signedIn(`/validation?region=example&day=2026-06-18&mtu=${mtu}`);
  await page.getByRole('table', { name: 'Your CNECs' }).getByRole('button').first().click();
  await page.keyboard.type('300');
  await page.getByLabel('Last MTU').selectOption('13:00–14:00 UTC+02:00');
  await page.getByLabel('Reason').selectOption('Forced outage');
  await page.getByLabel(/^Detail/).fill('The parallel circuit has tripped');
  await page.keyboard.press('Enter');
  await page.reload();
  await page.getByRole('row', { name: /new 300.0 12:00–14:00/ }).waitFor();
  expect(await page.getByRole('button', { name: 'Submit…' }).isDisabled()).toBe(true);

  await page.getByRole('button', { name: /Show the effect/ }).click();
  const changed = page.getByRole('table', { name: 'Constraints that change' }).getByRole('row').nth(1);
  await changed.waitFor();
  expect(await changed.getByRole('cell').allInnerTexts()).toEqual([
    id,
    'APG',
    'stays in',
    formatNumber(ram),
    formatNumber(ram - 300),
  ]);
  await expectSoundAtBothWidths(page, 'validation');
  await page.getByRole('button', { name: 'Submit…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Submit' }).click();
  await page.getByText(/Your validation is version \d+ of validation, with 3 rows/).waitFor();
  expect((await ask(`{ ownValidation(delivery: ${key}) { rows } }`)).ownValidation.rows).toMatchObject([
    earlier,
    { id, mtu, mw: 300, reason: 'forced-outage' },
    { id, mtu: '2026-06-18T11:00:00Z', mw: 300 },
  ]);

  await page.getByLabel('Delivery day').fill('2026-06-17');
  await page.getByLabel('Timeframe').selectOption('Balancing');
  await page.getByText(/The gate for validation has closed/).waitFor();
  await page
    .getByRole('row', { name: /AT → CZ/ })
    .first()
    .waitFor();
  await expectSound(page, 'validation-closed');
});
