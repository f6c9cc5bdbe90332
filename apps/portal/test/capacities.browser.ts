import { expect, test } from 'vitest';
import { expectSound, expectSoundAtBothWidths, openTab } from './browser';
import { changeAnswers, downloadedBy, figureIn, published } from './published';

test("compares a border's timeframes, with its reductions and a fallback", async () => {
  const mtu = '2026-06-17T16:00:00Z';
  const page = await openTab();
  await changeAnswers(page, 'PublishedDays', ({ days }) =>
    days[0].fallbacks.push({ mtu, timeframe: 'intraday', part: 'intraday', method: 'backup', detail: 'No grid model' }),
  );
  await page.goto('/capacities?region=example&day=2026-06-17');
  await page.getByLabel('Border', { exact: true }).selectOption('CZ-PL');
  await page.getByRole('table', { name: 'Fallbacks' }).getByText('18:00–19:00 UTC+02:00').waitFor();
  await page.getByRole('table', { name: 'Reductions of borders' }).getByText('CZ → PL').waitFor();
  await expectSoundAtBothWidths(page, 'capacities');
  await page.getByText('The figures of this border').click();
  const shown = await page
    .getByRole('row', { name: /^18:00–19:00.*Fallback/ })
    .locator('.figure')
    .allInnerTexts();
  const at = `region: "example", day: "2026-06-17", mtu: "${mtu}", from: "CZ", to: "PL"`;
  for (const [place, timeframe] of ['day_ahead', 'intraday', 'balancing'].entries()) {
    const { atcs } = await published(`{ atcs(${at}, timeframe: ${timeframe}) { rows { mw } } }`);
    expect(figureIn(shown[place])).toBe(Math.round(atcs.rows[0].mw));
  }
  const { intradayAtcs } = await published('{ intradayAtcs(region: "example", day: "2026-06-17") { totalCount } }');
  const lines = await downloadedBy(page, page.getByRole('link', { name: 'All borders as CSV: Intraday' }));
  expect(lines).toHaveLength(intradayAtcs.totalCount + 1);
  for (const [name, title] of [
    ['max', 'Maximum exchange'],
    ['ntc', 'NTC for balancing'],
  ]) {
    await page.getByLabel('Capacity', { exact: true }).selectOption(name);
    await page.getByRole('img', { name: `${title} of PL → CZ` }).waitFor();
  }
});

test('leads from a TTC to the CNEC that limits it', async () => {
  const { ttcs } = await published('{ ttcs(region: "example-see", day: "2026-06-17") { rows { limitingCnec } } }');
  const name = ttcs.rows.find((row) => row.limitingCnec).limitingCnec;
  const page = await openTab();
  await page.goto('/capacities?region=example-see&day=2026-06-17');
  await page.getByRole('table', { name: 'Reliability margins' }).waitFor();
  await expectSoundAtBothWidths(page, 'capacities-ntc');
  await page.getByRole('link', { name }).first().click();
  await page.getByRole('dialog', { name }).getByRole('table', { name: 'Sensitivity by corridor' }).waitFor();
});

test('says what a day lacks that is published before nominations only', async () => {
  const page = await openTab();
  await changeAnswers(page, 'PublishedDays', ({ days: [day] }) =>
    Object.assign(day, {
      timeframes: ['day_ahead'],
      publications: day.publications.filter(({ part }) => part === 'pre_final'),
    }),
  );
  for (const table of ['Atcs', 'NetPositionLimits', 'ValidationReductions'])
    await changeAnswers(page, `Capacity${table}`, (data) => (data.page = null));
  await page.goto('/capacities?region=example&day=2026-06-17');
  await page.getByText('This capacity is not published for the day').waitFor();
  await expectSound(page, 'capacities-partly');
  await page.getByRole('link', { name: 'Constraints' }).click();
  await page.getByRole('grid').waitFor();
  expect(await page.getByLabel('Timeframe').inputValue()).toBe('before_nominations');
});
