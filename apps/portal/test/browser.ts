import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';
import { launchChromium } from '../../../tools/chromium.mjs';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** One for all files. It ends with the process that runs them. */
let browser;

/** What `npm start` has printed: the address, and the link that signs each role in. */
export function printed() {
  const output: string = inject('output');
  const linkOf = (name: string) => new RegExp(`${name}: (http\\S+)`).exec(output)[1];
  return {
    address: /http:\/\/127\.0\.0\.1:\d+/.exec(output)[0],
    tso: linkOf('TSO'),
    operator: linkOf('Operator'),
    rcc: linkOf('RCC'),
  };
}

export const PHONE = { width: 375, height: 740 };

/** A tab far from Brussels. Its test fails on an error in the console, and on any request to another host. */
export async function openTab(viewport = { width: 1360, height: 900 }) {
  const { address } = printed();
  browser ??= await launchChromium();
  const context = await browser.newContext({ baseURL: address, viewport, timezoneId: 'America/Chicago' });
  const page = await context.newPage();
  page.setDefaultTimeout(40_000);
  const faults: string[] = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) =>
      !request
        .url()
        .replace(/^blob:/, '')
        .startsWith(address) && faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return page;
}

/** Once all has loaded: no serious finding of axe, and nothing wider than the screen. With SCREENSHOTS, a picture too. */
export async function expectSound(page, name: string): Promise<void> {
  await page.locator('h1').waitFor();
  await expect.poll(() => page.locator('[aria-busy=true]').count(), { timeout: 60_000 }).toBe(0);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    name,
  ).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth'), name).toBeLessThanOrEqual(0);
}

export async function expectSoundAtBothWidths(page, name: string) {
  await expectSound(page, name);
  const size = page.viewportSize();
  await page.setViewportSize(PHONE);
  await expectSound(page, `${name}-phone`);
  await page.setViewportSize(size);
}
