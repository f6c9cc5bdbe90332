import { expect, test } from 'vitest';
import { expectSoundAtBothWidths, openTab } from './browser';
import { published } from './published';

test('lists every field, finds one by a column, and opens it at an address of its own', async () => {
  const { handbook } = await published('{ handbook { field article columns { name } } }');
  const page = await openTab();
  await page.goto('/handbook');
  await page.getByRole('list', { name: 'Fields' }).waitFor();
  expect(await page.getByRole('heading', { level: 2 }).count()).toBe(handbook.length);
  await page.getByLabel('Search').fill('corridor MW');
  await page.getByRole('link', { name: 'ttcs' }).press('Enter');
  await page.waitForURL(/field=ttcs/);
  await expectSoundAtBothWidths(page, 'handbook');

  await page.goto('/handbook?field=ttcs');
  const { article, columns } = handbook.find(({ field }) => field === 'ttcs');
  const table = page.getByRole('table', { name: 'Columns of ttcs' });
  await table.getByRole('row', { name: /^baseExchange MW/ }).waitFor();
  expect(await table.locator('td:first-child').allInnerTexts()).toEqual(columns.map(({ name }) => name));
  expect(await page.getByRole('listitem').filter({ has: table }).innerText()).toContain(article);
  await expect.poll(() => page.evaluate('scrollY')).toBeGreaterThan(0);
});
