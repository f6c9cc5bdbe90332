import { isCommonHoliday } from '@tieline/allocation';
import { addDays, FORECAST_METHODS, mtusOfDay, range, sumOf } from '@tieline/market';
import { filesInMemory, rowsOf, Study } from '@tieline/tables';
import { expect, test } from 'vitest';
import { forecast } from './forecast';

const HEADER = 'mtu,zone,side,price,mw,endPrice';

async function forecastOf(settings, files) {
  const study = new Study(filesInMemory({ 'study.json': JSON.stringify(settings), ...files }));
  return (await forecast(study)).map((table) => rowsOf(table));
}

/** The demand of each MTU is its number in the earlier day. */
async function demandFrom([earlier, minutes], [day, mtuMinutes], method) {
  const rows = mtusOfDay(earlier, minutes).map((mtu, at) => `${mtu},A,buy,100,${at + 1},`);
  const files = { 'actual-energy-bids.csv': [HEADER, ...rows].join('\n') };
  const [bids] = await forecastOf({ day, mtuMinutes, forecast: { method } }, files);
  expect(bids.map(({ mtu }) => mtu)).toEqual(mtusOfDay(day, mtuMinutes));
  return bids.map(({ mw }) => mw);
}

test.each([
  [
    ['2026-03-22', 60],
    ['2026-03-29', 60],
    [1, 2, 4, 5],
  ],
  [
    ['2026-03-29', 60],
    ['2026-04-05', 60],
    [1, 2, 2, 3],
  ],
  [
    ['2026-10-18', 60],
    ['2026-10-25', 60],
    [1, 2, 3, 3, 4],
  ],
  [
    ['2026-10-25', 60],
    ['2026-11-01', 60],
    [1, 2, 4, 5],
  ],
  [
    ['2026-06-16', 60],
    ['2026-06-17', 15],
    [1, 1, 1, 1, 2],
  ],
  [
    ['2026-06-16', 15],
    ['2026-06-17', 60],
    [2.5, 6.5],
  ],
  [
    ['2026-10-25', 15],
    ['2026-11-01', 60],
    [2.5, 6.5, 14.5, 18.5],
  ],
])('%j serves %j by the clock', async (earlier, day, first) => {
  for (const method of FORECAST_METHODS)
    expect((await demandFrom(earlier, day, method)).slice(0, first.length)).toEqual(first);
});

const DAY = '2026-06-17';
const bidsOn = (day, level) => [
  `${day}T10:00:00Z,A,sell,0,5000,${40 + level}`,
  `${day}T10:00:00Z,B,sell,${30 + level},5000,200`,
  `${day}T10:00:00Z,B,buy,4000,${500 + 100 * level},`,
];

test.each(FORECAST_METHODS.flatMap((method) => [false, true].map((inFolders) => [method, inFolders])))(
  '%s sees neither its own day nor a later one (in folders: %s)',
  async (method, inFolders) => {
    const changing = (isChanged) => {
      const days = range(12).map((at) => addDays(DAY, at - 8));
      const rows = days.map((day, at) => bidsOn(day, at + (isChanged(day) ? 20 : 0)));
      const files = inFolders
        ? days.map((day, at) => [`${day}/actual-energy-bids.csv`, [HEADER, ...rows[at]].join('\n')])
        : [['actual-energy-bids.csv', [HEADER, ...rows.flat()].join('\n')]];
      return forecastOf(
        { mtus: [`${DAY}T10:00:00Z`], forecast: { method } },
        { 'ntc.csv': 'from,to,mw\nA,B,1000', ...Object.fromEntries(files) },
      );
    };
    const plain = await changing(() => false);
    expect(await changing((day) => day >= DAY)).toEqual(plain);
    expect(await changing((day) => day === addDays(DAY, -1))).not.toEqual(plain);
  },
);

test("bids without a time may be the day's own, and are no history", async () => {
  const files = { 'actual-energy-bids.csv': 'zone,side,price,mw\nA,buy,100,5' };
  await expect(forecastOf({ day: DAY }, files)).rejects.toThrow('too little history');
});

test('a long curve of sloped bids gets shorter, and keeps its volume and cost', async () => {
  const rows = range(1000).map((at) => `2026-06-16T10:00:00Z,A,sell,${at},2,${at + 1}`);
  const files = { 'actual-energy-bids.csv': [HEADER, ...rows].join('\n') };
  const [bids] = await forecastOf({ mtus: [`${DAY}T10:00:00Z`] }, files);
  expect(bids.length).toBeLessThanOrEqual(200);
  expect(sumOf(bids, ({ mw }) => mw)).toBeCloseTo(2000);
  expect(sumOf(bids, ({ mw, price }) => mw * price)).toBeCloseTo(1_000_000, 0);
});

test('Easter Monday is a holiday', () => {
  expect(['2025-04-21', '2026-04-06', '2027-03-29', '2038-04-26'].every(isCommonHoliday)).toBe(true);
  expect(isCommonHoliday('2026-04-13')).toBe(false);
});
