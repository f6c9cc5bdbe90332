import { expect, test } from 'vitest';
import { expectSound, openTab, printed } from './browser';

const { address, ...links } = printed();

const tokenIn = (link: string) => link.split('#token=')[1];

test('opens on the example day, labelled synthetic, under a strict policy', async () => {
  const page = await openTab();
  const response = await page.goto('/');
  expect(response.headers()['content-security-policy']).toMatch(/^default-src 'none'(?!.*unsafe)/);
  await page.getByText('Synthetic data.').waitFor();
  await page.waitForURL(/region=example&day=2026-06-17/);
  await page.getByRole('slider', { name: 'Market time unit' }).press('End');
  await page.getByText('23:00–00:00 UTC+02:00').first().waitFor();
  expect(new URL(page.url()).searchParams.get('mtu')).toBe('2026-06-17T21:00:00Z');
});

test('says what to do about an address that leads nowhere', async () => {
  const page = await openTab();
  await page.goto('/nowhere');
  await expectSound(page, 'no-page');
  await page.goto('/?region=example&day=2020-01-01');
  await page.getByText('Nothing is published for this day').waitFor();
  await page.goto('/?region=<img src=x>');
  await page.getByText('There is no region “<img src=x>”').waitFor();
});

test('a printed link signs in and leaves no token in the address, and so does the form', async () => {
  const page = await openTab();
  await page.goto(links.rcc);
  await page.getByRole('navigation', { name: 'Your work' }).waitFor();
  expect(page.url()).not.toContain('token');
  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByRole('link', { name: 'Sign in' }).click();
  await expectSound(page, 'sign-in');
  await page.getByLabel('Token', { exact: true }).fill(tokenIn(links.operator));
  await page.keyboard.press('Enter');
  await page.waitForURL(/\/operations/);
});

test("the printed operator's token opens nothing but the example", async () => {
  const headers = { authorization: `Bearer ${tokenIn(links.operator)}`, 'content-type': 'application/json' };
  const send = async (query: string) =>
    (await fetch(`${address}/ccc/graphql`, { method: 'POST', headers, body: JSON.stringify({ query }) })).json();
  expect((await send('{ regions { code } }')).data.regions).toEqual([{ code: 'example' }, { code: 'example-see' }]);
  const others = [
    '{ deliveries(region: "core") { day } }',
    '{ auditLog { id } }',
    'mutation { defineRegion(definition: {}) { code } }',
    'mutation { driveByHand(delivery: {region: "core", day: "2026-06-17"}) { day } }',
  ];
  for (const query of others) expect((await send(query)).errors[0].extensions.code, query).toBe('FORBIDDEN');
  expect((await fetch(`${address}/metrics`, { headers })).status).toBe(403);
});
