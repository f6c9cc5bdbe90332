import { formatNumber } from '@tieline/report/charts';
import { expect, test } from 'vitest';
import { expectSound, openTab, PHONE } from './browser';
import { changeAnswers, published } from './published';

const DAY = '/?region=example&day=2026-06-17';

test("shows the service's figures for each MTU, and the slider asks for nothing", async () => {
  const page = await openTab();
  await page.goto(DAY);
  await page.getByRole('table', { name: 'Zones' }).waitFor();
  await expectSound(page, 'overview');

  const asked: string[] = [];
  page.on('request', (request) => request.postData()?.includes('query Overview') && asked.push(request.url()));
  await page.getByRole('slider').press('End');
  await page.getByRole('heading', { name: 'The region at 23:00–00:00' }).waitFor();
  const at = 'region: "example", day: "2026-06-17", mtu: "2026-06-17T23:00"';
  const { prices, scheduledExchanges, allocations } = await published(`{
    prices(${at}) { rows { zone price } }
    scheduledExchanges(${at}) { rows { from to mw } }
    allocations(${at}) { rows { from to mw } }
  }`);
  const [{ zone, price }] = prices.rows;
  expect(await page.locator(`[data-zone=${zone}] g`).textContent()).toContain(formatNumber(price, 2));
  expect(await page.getByRole('row', { name: zone }).first().textContent()).toContain(formatNumber(price, 2));

  await page.getByLabel('Table', { exact: true }).selectOption('borders');
  const { from, to, mw } = scheduledExchanges.rows.reduce((a, b) => (b.mw > a.mw ? b : a));
  const reserved = allocations.rows.reduce((sum, row) => sum + (row.from === from && row.to === to ? row.mw : 0), 0);
  const cells = await page
    .getByRole('row', { name: `${from} → ${to}` })
    .first()
    .getByRole('cell')
    .allTextContents();
  expect([cells[1], cells[2].split(' / ')[0]]).toEqual([formatNumber(mw), formatNumber(reserved)]);
  expect(await page.locator('.map-tag').allTextContents()).toContain(formatNumber(mw));
  await page.getByLabel('Arrows').selectOption('reserved');
  await expectSound(page, 'overview-reserved');
  expect(asked).toEqual([]);
});

test('fits a phone, and a region on NTCs', async () => {
  const page = await openTab(PHONE);
  await page.goto(DAY);
  await page.locator('[data-zone=DE]').waitFor();
  await expectSound(page, 'overview-phone');
  await page.setViewportSize({ width: 1360, height: 900 });
  await page.goto('/?region=example-see&day=2026-06-17');
  await page.locator('[data-zone=GR]').waitFor();
  await expectSound(page, 'overview-see');
});

test('places unknown zones, and gives causes, on a day without prices', async () => {
  const page = await openTab();
  const mtu = '2026-06-17T17:00:00Z';
  for (const table of ['Prices', 'Exchanges', 'Summary'])
    await changeAnswers(page, `Overview${table}`, (data) => (data.page = null));
  await changeAnswers(page, 'OverviewRaisedLimits', (data) => {
    data.page.rows = [{ mtu, from: 'AT', to: 'CZ', defaultPercent: 10, limitPercent: 14, mw: 9, reason: 'Few bids' }];
  });
  await changeAnswers(page, 'OverviewFallbacks', (data) => {
    data.days[0].fallbacks = [{ mtu, timeframe: 'day_ahead', method: 'spanning', detail: '<b>No grid</b>' }];
  });
  await changeAnswers(page, 'PublishedDays', (data) => {
    data.days[0].hubs.push({ zone: 'Atlantis', kind: 'bidding' }, { zone: 'NL_NO2_NorNed', kind: 'external_hub' });
    const border = (from: string, to: string) => ({ from, to, fromHub: null, toHub: null });
    data.days[0].borders.push(border('FR', 'Atlantis'), border('NL', 'NL_NO2_NorNed'));
  });
  await page.goto(DAY);
  await page.getByText('Prices and exchanges are not published yet').waitFor();
  await page.getByRole('button', { name: '19:00–20:00' }).first().click();
  await page.getByText('Day-ahead: spanning. Cause: <b>No grid</b>').waitFor();
  await page.getByText('AT → CZ: from 10 % to 14 %. Cause: Few bids').waitFor();
  expect(await page.locator('[data-zone=Atlantis]').isVisible()).toBe(true);
  await expectSound(page, 'overview-partly');
});
