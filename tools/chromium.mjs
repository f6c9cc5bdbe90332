import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const ON_PATH = NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));

export function launchChromium() {
  const executablePath = process.env.CHROMIUM || ON_PATH.find((path) => existsSync(path));
  if (!executablePath) throw new Error('This needs Chromium: put it on the PATH, or set CHROMIUM to it.');
  return chromium.launch({ executablePath });
}
