// Renews the manual's pictures from a running service that has the example.
//   node tools/screenshots.mjs [address]
import { join } from 'node:path';
import { launchChromium } from './chromium.mjs';
import { root } from './stamps.mjs';

const [address = 'http://127.0.0.1:4000'] = process.argv.slice(2);
const AT = '?region=example&day=2026-06-17&mtu=2026-06-17T10:00:00Z';
const PICTURES = { overview: `/${AT}`, domain: `/domain${AT}` };

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
for (const [name, path] of Object.entries(PICTURES)) {
  await page.goto(address + path, { waitUntil: 'networkidle' });
  await page.screenshot({ path: join(root, 'docs', `${name}.png`) });
}
await browser.close();
