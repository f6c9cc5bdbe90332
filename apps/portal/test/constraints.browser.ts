import { expect, test } from 'vitest';
import { expectSoundAtBothWidths, openTab } from './browser';
import { downloadedBy, figureIn, published } from './published';

const MTU = '2026-06-16T22:00:00Z';
const AT = `region: "example", day: "2026-06-17", mtu: "${MTU}"`;
const PATH = `/constraints?region=example&day=2026-06-17&mtu=${MTU}`;

test('filters and sorts a domain, and downloads what is left', async () => {
  const { rows } = (
    await published(`{ domain(${AT}) { rows { id tso presolved ram fltn fuaf fmax cnec minRamFactor } } }`)
  ).domain;
  const page = await openTab();
  await page.goto(PATH);
  await page.getByRole('grid').waitFor();
  await expectSoundAtBothWidths(page, 'constraints');
  const below = rows.filter(
    (row) => row.cnec && row.minRamFactor && (row.ram + row.fltn + row.fuaf) / row.fmax < 0.6995,
  );
  await page.getByLabel('Below 70 %').check();
  await page.getByText(new RegExp(`^${below.length} of`)).waitFor();
  await page.getByLabel('Below 70 %').uncheck();

  const { tso } = rows.find((row) => row.presolved);
  const left = rows.filter((row) => row.presolved && row.tso === tso).sort((a, b) => a.ram - b.ram);
  await page.getByLabel('Presolved').check();
  await page.getByLabel('TSO').selectOption(tso);
  await page.getByRole('button', { name: /^RAM/ }).click();
  await page.reload();
  const [header, ...lines] = await downloadedBy(page, page.getByRole('button', { name: 'Download CSV' }));
  expect(header).toContain('ptdf_AT');
  expect(lines.map((line) => line.split(',')[1])).toEqual(left.map(({ id }) => id));
});

test('a row adds up from Fmax to RAM in each timeframe, and gives the reasons of its reduction', async () => {
  const { rows } = (await published(`{ page: validationReductions(${AT}) { rows { id detail } } }`)).page;
  const { id, detail } = rows[0];
  const page = await openTab();
  await page.goto(`${PATH}&id=${encodeURIComponent(id)}`);
  const dialog = page.getByRole('dialog', { name: id });
  await dialog.getByText(detail).waitFor();
  await expectSoundAtBothWidths(page, 'constraint');
  const fields = {
    final: 'domain',
    after_allocation: 'domainAfterAllocation',
    intraday: 'intradayDomain',
    balancing: 'balancingDomain',
  };
  const expectToAddUp = async (field: string, own: string) => {
    const [{ ram }] = (await published(`{ page: ${field}(${AT}, id: "${own}") { rows { ram } } }`)).page.rows;
    const table = page.getByRole('table', { name: 'From Fmax to RAM' });
    await table.waitFor();
    const tenths = (await table.locator('td.figure').allInnerTexts()).map((text) => Math.round(10 * figureIn(text)));
    expect(tenths.pop(), field).toBe(Math.round(10 * ram));
    expect(
      tenths.reduce((sum, step) => sum + step),
      field,
    ).toBe(Math.round(10 * ram));
    expect(await table.innerText()).not.toContain('Not itemised');
  };
  for (const [basis, field] of Object.entries(fields)) {
    await dialog.getByLabel('Timeframe').selectOption(basis);
    await expectToAddUp(field, id);
  }
  await page.goto(`${PATH}&basis=before_nominations`);
  await page.locator('[aria-rowindex="2"]').click();
  await expectToAddUp('domainBeforeNominations', new URL(page.url()).searchParams.get('id'));
});

test('holds few of 40,000 rows in the document, and reaches the last by keyboard and by scrolling', async () => {
  const page = await openTab();
  await page.route('**/graphql', (route) => {
    const { query, variables } = route.request().postDataJSON();
    if (!query.includes('query ConstraintsFinal(')) return route.fallback();
    const [start, size] = [Number(variables.after), Number(/first: (\d+)/.exec(query)[1])];
    const rows = Array.from({ length: size }, (_, at) => ({
      id: `line ${start + at + 1}`,
      tso: 'RTE',
      fmax: 50_000,
      ram: start + at,
    }));
    const pageInfo = { hasNextPage: start + size < 40_000, endCursor: String(start + size) };
    return route.fulfill({ json: { data: { page: { rows, pageInfo, download: '' } } } });
  });
  await page.goto(PATH);
  await page.getByText('40,000 of 40,000 rows').waitFor();
  expect(await page.getByRole('grid').getAttribute('aria-rowcount')).toBe('40001');
  const isSeen = (index: number) =>
    page.locator(`[aria-rowindex="${index}"]`).evaluate((row) => {
      const [own, frame] = [row, row.closest('.virtual')].map((element) => element.getBoundingClientRect());
      return own.top >= frame.top && own.bottom <= frame.bottom;
    });
  await page.locator('[aria-rowindex="2"]').press('End');
  await expect.poll(() => isSeen(40_001)).toBe(true);
  expect(await page.getByRole('row').count()).toBeLessThan(60);
  await page.keyboard.press('Enter');
  await page.getByRole('dialog', { name: 'line 40000' }).getByText('no such row').waitFor();
  await page.keyboard.press('Escape');
  await page.waitForURL((url) => !url.searchParams.has('id'));
  expect(await page.locator(':focus').innerText()).toContain('line 40000');

  await page.getByRole('button', { name: /^RAM/ }).dblclick();
  await page.locator('[aria-rowindex="2"]').getByText('line 40000').waitFor();
  await page.locator('.virtual').evaluate((frame) => frame.scrollTo(0, frame.scrollHeight));
  await page.getByText('line 1', { exact: true }).waitFor();
  expect(await isSeen(40_001)).toBe(true);
  expect(await page.getByRole('row').count()).toBeLessThan(60);
  await page.getByLabel('Search').pressSequentially('rte 39999');
  await page.getByText('1 of 40,000 rows').waitFor();
});

test("a region on NTCs lists its corridors' CNECs", async () => {
  const at = `region: "example-see", day: "2026-06-17", mtu: "${MTU}", corridor: "NGR", monitored: true`;
  const { totalCount } = (await published(`{ page: corridorCnecs(${at}) { totalCount } }`)).page;
  const page = await openTab();
  await page.goto(`/constraints?region=example-see&day=2026-06-17&mtu=${MTU}&corridor=NGR&monitored=true`);
  expect(await downloadedBy(page, page.getByRole('button', { name: 'Download CSV' }))).toHaveLength(totalCount + 1);
  await expectSoundAtBothWidths(page, 'constraints-ntc');
});
