import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { runSimulation } from './simulate';

const folder = mkdtempSync(join(tmpdir(), 'tieline-simulate-'));
const [study, out] = [join(folder, 'study'), join(folder, 'out')];
mkdirSync(study);
for (const [name, content] of Object.entries({
  'study.json': '{ "mtus": ["2026-06-17T10:00:00Z", "2026-06-18T10:00:00Z"] }',
  'ntc.csv': 'from,to,mw\nA,B,900\nB,A,900\n',
  'energy-bids.csv': 'zone,side,price,mw\nA,sell,49,9000\nA,buy,300,4000\nB,sell,50,9000\nB,buy,300,4000\n',
}))
  writeFileSync(join(study, name), content);

afterAll(() => rmSync(folder, { recursive: true }));

async function printed(options) {
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((_, done) => done?.() ?? true);
  try {
    await runSimulation(study, options);
    return write.mock.calls.map(([text]) => text).join('');
  } finally {
    write.mockRestore();
  }
}

test('drawn inputs are labelled in the summary, the tables and the report', async () => {
  const summary = await printed({ syntheticBids: true, forecastNoise: '5', seed: '7', markUps: '0,1', out });
  expect(summary).toContain('2 MTUs, 2026-06-17 to 2026-06-18, on synthetic data');
  expect(readFileSync(join(out, 'simulation-zones.csv'), 'utf8')).toMatch(/synthetic\r?\n.*true\r?\n/);
  const html = readFileSync(join(out, 'report.html'), 'utf8').replace(/<script>.*?<\/script>/gs, '');
  for (const words of [
    'Synthetic data.',
    'with seed 7',
    'Gain against the limit',
    'Gain by day',
    'Gain by zone',
    'Allocation by border',
  ])
    expect(html).toContain(words);
  expect(html).not.toMatch(/NaN|undefined|Infinity|Perfect forecast/);
});

test('one table of energy bids is a perfect forecast', async () => {
  expect(await printed({ syntheticBids: true })).toContain('The forecast is perfect');
});

test.each([
  [{}, 'needs reserve-bids and reserve-demand'],
  [{ limits: '5,,10' }, '--limits: "" is not a number from 0 to 100'],
  [{ limits: '100,120' }, '--limits: "120"'],
  [{ markUps: '-1' }, '--mark-ups: "-1"'],
  [{ forecastNoise: 'much' }, '--forecast-noise: "much"'],
  [{ seed: '1.5', syntheticBids: true }, 'not a whole number'],
  [{ seed: '1' }, 'nothing is drawn'],
  [{ from: '2026-02-30' }, '--from: "2026-02-30" is not a date'],
  [{ from: '2026-06-18', to: '2026-06-17' }, 'is after the last'],
  [{ to: '2026-01-01' }, 'the study runs from 2026-06-17 to 2026-06-18'],
])('%j is refused', async (options, message) => {
  await expect(printed(options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
});
