import { expect, test } from 'vitest';
import { dayOf, isDay, isPeak, marketTime, mtusOfDay, seasonOf } from './mtu';
import { parseMtu } from './times';

test.each([
  ['2026-03-29', 60, 23, '2026-03-28T23:00:00Z'],
  ['2026-06-17', 30, 48, '2026-06-16T22:00:00Z'],
  ['2026-10-25', 15, 100, '2026-10-24T22:00:00Z'],
])('%s in MTUs of %i minutes has %i', (day, minutes, count, first) => {
  const mtus = mtusOfDay(day, minutes);
  expect([mtus.length, mtus[0]]).toEqual([count, first]);
  expect(new Set(mtus.map(dayOf))).toEqual(new Set([day]));
});

test('the repeated autumn hour is told apart by its offset', () => {
  expect(['2026-10-25T00:00:00Z', '2026-10-25T01:00:00Z'].map(marketTime)).toEqual([
    '2026-10-25T02:00+02:00',
    '2026-10-25T02:00+01:00',
  ]);
});

test.each(['2026-06-17T08:00Z', '2026-06-17 10:00', '17.06.2026 10:00:00', '2026-06-17T11:00:00.000+03:00'])(
  '%s is 08:00 UTC',
  (text) => expect(parseMtu(text)).toBe('2026-06-17T08:00:00Z'),
);

test.each([
  ['2026-03-29 02:30', 'the clocks skip that hour'],
  ['2026-10-25 02:00', 'occurs twice'],
  ['2026-02-30 10:00', 'not a date and time of the calendar'],
  ['06/07/2026 10:00', 'its day or its month first'],
])('%s is refused', (text, reason) => expect(() => parseMtu(text)).toThrow(reason));

test('a day must exist', () => {
  expect(['2028-02-29', '2026-02-29', '2026-6-1'].map(isDay)).toEqual([true, false, false]);
});

test('the peak runs from 08:00 to 20:00 market time on weekdays', () => {
  const onFriday = ['05:45', '06:00', '17:45', '18:00'].map((time) => isPeak(`2026-06-19T${time}:00Z`));
  expect(onFriday).toEqual([false, true, true, false]);
  expect(isPeak('2026-06-20T10:00:00Z')).toBe(false);
});

test('a season starts at midnight in market time, and winter runs over the new year', () => {
  const starts = { spring: '03-01', summer: '06-01', autumn: '09-01', winter: '12-01' };
  const mtus = ['2026-01-15T12:00:00Z', '2026-05-31T21:00:00Z', '2026-05-31T22:00:00Z'];
  expect(mtus.map((mtu) => seasonOf(mtu, starts))).toEqual(['winter', 'spring', 'summer']);
});
