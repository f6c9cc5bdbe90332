import type { Installation } from '@tieline/platform/testing';
import { exampleStudy } from '@tieline/synthetic';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { inDatabase } from './day';
import type { Day } from './day';
import { bearer } from './observe';

const OF_THE_MARKET = /bids|demand|activations|forecasts|costs|README/;

/** The synthetic example's capacities, which are large enough to be spread, in some hours (UTC) of a day. */
export async function submitSpreadDay(
  installation: Installation,
  { service }: Day,
  day: string,
  hours: readonly number[],
  more: Record<string, string> = {},
) {
  const files = exampleStudy({ day });
  const mtus = hours.map((hour) => `${day}T${String(hour).padStart(2, '0')}:00:00Z`);
  files['study.json'] = JSON.stringify({ ...JSON.parse(files['study.json']), mtus });
  const folder = join(installation.folder, day);
  mkdirSync(folder);
  for (const [name, text] of Object.entries({ ...files, ...more }))
    if (!OF_THE_MARKET.test(name)) writeFileSync(join(folder, name), text);
  const token = await installation.token('operator');
  const sent = await installation.tieline(['submit', folder, '--url', service.address, '--token', token]);
  expect(sent.status, sent.stdout + sent.stderr).toBe(0);
  return { folder, mtus, delivery: `{ region: "core", day: "${day}" }` };
}

/** Each table byte for byte. */
export async function expectAsOnCommandLine(installation: Installation, day: Day, id: number, folder: string) {
  const out = `${folder}-out`;
  expect(await installation.tieline(['day-ahead', folder, '--out', out, '--threads', '1'])).toMatchObject({
    status: 0,
  });
  expect(await day.ending(id)).toMatchObject({ status: 'succeeded' });
  const { run } = await day.ask(`{ run(id: ${id}) { outcome { tables { name } } } }`);
  expect(run.outcome.tables).toHaveLength(readdirSync(out).length);
  const headers = bearer(await installation.token('operator'));
  for (const name of readdirSync(out)) {
    const stored = await (await day.service.get(`/ccc/runs/${id}/${name}`, headers)).text();
    expect(stored === readFileSync(join(out, name), 'utf8'), name).toBe(true);
  }
}

export async function expectNoSharesLeft(installation: Installation) {
  const left = 'SELECT FROM round UNION ALL SELECT FROM share UNION ALL SELECT FROM share_piece';
  expect(await inDatabase(installation, (manager) => manager.query(left))).toEqual([]);
}
