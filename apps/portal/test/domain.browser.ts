import { formatNumber } from '@tieline/report/charts';
import { expect, test } from 'vitest';
import { expectSound, openTab, PHONE, printed } from './browser';
import { changeAnswers, published } from './published';

const { address } = printed();

const DOMAIN = '/domain?region=example&day=2026-06-17';
const AT = 'region: "example", day: "2026-06-17", mtu: "2026-06-17T12:00"';
const verdictOn = (page) => page.locator('[aria-live][aria-busy=false] .verdict').textContent();

test('names the edges, and judges a point that is typed, nudged and dragged', async () => {
  const page = await openTab();
  await page.goto(DOMAIN);
  expect(await verdictOn(page)).toContain('✓ Feasible');
  const { domainSlice, feasibility } = await published(`{
    domainSlice(${AT}, x: {from: "FR", to: "DE"}, y: {from: "DE", to: "PL"}, reference: zero) { hull { edges { ids } } }
    feasibility(${AT}, exchanges: [{from: "FR", to: "DE", mw: 9000}, {from: "DE", to: "PL", mw: -500}]) { distance limitedBy }
  }`);
  const [first, second] = domainSlice.hull.edges.map(({ ids }) => ids[0]);
  await page.locator('.slice-edge').nth(1).focus();
  const link = await page.getByRole('note').getByRole('link', { name: second }).getAttribute('href');
  expect(Object.fromEntries(new URL(link, address).searchParams)).toMatchObject({
    id: second,
    basis: 'after_allocation',
  });
  await page.locator('.slice-edge text').first().hover();
  await page.getByRole('note').getByText(first).waitFor();
  await expectSound(page, 'domain');

  const [x, y] = ['FR → DE', 'DE → PL'].map((name) => page.getByRole('spinbutton', { name }));
  await x.fill('9000');
  await y.fill('');
  await y.pressSequentially('-500');
  await page.waitForURL(/point=9000%2C-500/);
  await expect.poll(() => verdictOn(page)).toContain(`at least ${formatNumber(feasibility.distance)} MW`);
  expect(await verdictOn(page)).toContain(feasibility.limitedBy[0]);

  const point = page.getByRole('application', { name: 'Your point' });
  await point.press('ArrowLeft');
  expect(Number(await x.inputValue())).toBeLessThan(9000);
  await point.hover();
  await page.mouse.down();
  const box = await page.locator('.slice .slice-atcBox').boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => verdictOn(page)).toContain('✓ Feasible');
});

test('has each basis and timeframe, on a phone too, and NTCs', async () => {
  const page = await openTab(PHONE);
  await page.goto(`${DOMAIN}&x=FR&y=DE&reference=market`);
  await page.getByRole('heading', { name: 'Slice through the market point' }).waitFor();
  await expectSound(page, 'domain-phone');
  await page.setViewportSize({ width: 1360, height: 900 });
  await page.getByLabel('Basis').selectOption('before_nominations');
  await page.getByRole('heading', { name: 'Slice through zero' }).waitFor();
  for (const timeframe of ['balancing', 'intraday']) {
    await page.getByLabel('Timeframe').selectOption(timeframe);
    expect(await verdictOn(page)).toMatch(/feasible/i);
  }
  await expectSound(page, 'domain-intraday');
  await page.goto('/domain?region=example-see&day=2026-06-17&point=3000,0');
  expect(await verdictOn(page)).toMatch(/Not feasible.*GR → BG/);
  await expectSound(page, 'domain-see');
  await page.goto('/domain?region=example-see&day=2026-06-17&timeframe=process_2&mtu=2026-06-16T22:00:00Z');
  await page.getByText('This timeframe has no capacity for this MTU').waitFor();
});

test('offers zero for a slice that is one point, and marks a withheld CNEC', async () => {
  const page = await openTab();
  await changeAnswers(page, 'DomainSlice', ({ domainSlice: slice }) => {
    if (slice.reference === 'market') slice.hull = slice.flowBased = { vertices: [slice.marketPoint], edges: [] };
    else slice.flowBased.edges[0].ids = ['withheld-3f9c'];
  });
  await page.goto(`${DOMAIN}&reference=market`);
  await page.getByText('This slice is a single point.').waitFor();
  await page.getByRole('button', { name: 'Slice through zero' }).click();
  await page.getByText('Name withheld').waitFor();
  expect(await verdictOn(page)).toContain('✓ Feasible');
});
