import { expect, test } from 'vitest';
import type { PublishedDay } from '../shell/day-page';
import { capacityFallbacks, spansOf, timeframesChart, timelineOfDay } from './figures';

const mtus = ['2026-10-25T00:00:00Z', '2026-10-25T01:00:00Z', '2026-10-25T02:00:00Z', '2026-10-25T03:00:00Z'];

test('joins MTUs that follow one another, across the change of clocks', () => {
  expect(spansOf([mtus[3], mtus[1], mtus[0], mtus[1]], 60)).toEqual([
    { mtu: mtus[0], minutes: 120 },
    { mtu: mtus[3], minutes: 60 },
  ]);
});

test("marks a timeframe's own fallbacks, and none of the allocation", () => {
  const day = {
    mtus,
    fallbacks: [
      { mtu: mtus[1], timeframe: 'intraday', part: 'intraday' },
      { mtu: mtus[2], timeframe: 'day_ahead', part: 'allocate' },
    ],
  } as PublishedDay;
  const series = (['day_ahead', 'intraday'] as const).map((timeframe) => ({ timeframe, values: [1, 2, 3, 4] }));
  const { option } = timeframesChart(timelineOfDay(day), series, capacityFallbacks(day));
  expect((option.series as { markLine: { data: unknown } }[]).map(({ markLine }) => markLine.data)).toEqual([
    [],
    [{ xAxis: 1 }],
  ]);
});
