import { expect, test } from 'vitest';
import { expectSoundAtBothWidths, openTab } from './browser';
import { changeAnswers, downloadedBy, figureIn, published } from './published';

test("sums a period's deliveries, narrows them to a provider, and lists the reports", async () => {
  const page = await openTab();
  const publication = { version: 1, correction: null, publishedAt: '2026-06-18T08:00:00Z' };
  const report = { kind: 'annual', firstDay: '2025-06-18', lastDay: '2026-06-17', download: '/a-report', publication };
  await changeAnswers(page, 'QualityReports', (data) => (data.reports = [report]));
  await page.goto('/quality?region=example-see&day=2026-06-17&from=2026-06-16');
  const { dataQuality } = await published(
    '{ dataQuality(region: "example-see", firstDay: "2026-06-16", day: "2026-06-17") { provider dataset deliveries } }',
  );
  const deliveries = async () => figureIn(await page.locator('.headlines dd').first().innerText());
  expect(await deliveries()).toBe(dataQuality.at(-1).deliveries);
  expect(await page.getByRole('link', { name: 'Annual report' }).getAttribute('href')).toBe(report.download);
  await expectSoundAtBothWidths(page, 'quality');

  const own = dataQuality.filter(({ provider }) => provider === 'operator');
  await page.getByRole('button', { name: 'operator' }).click();
  await expect.poll(deliveries).toBe(own.at(-1).deliveries);
  await page.getByLabel('Timeframe').selectOption('day_ahead');
  const [, ...lines] = await downloadedBy(page, page.getByRole('link', { name: 'Download CSV' }));
  expect(new Set(lines.map((line) => line.split(',')[0]))).toEqual(new Set(['operator']));
  await page.getByLabel('First day of the period').fill('2026-07-01');
  await page.getByText('Choose a first day from 2025-06-17 to 2026-06-17').waitFor();
});
