import { expect, test } from 'vitest';
import { describeInstant, describeMtu, describeOffsets } from './time';

test("tells autumn's two hours from 02:00 apart", () => {
  const hours = ['2026-10-25T00:00:00Z', '2026-10-25T01:00:00Z'];
  expect(hours.map((mtu) => describeMtu(mtu, 60))).toEqual([
    '02:00 UTC+02:00 – 02:00 UTC+01:00',
    '02:00–03:00 UTC+01:00',
  ]);
  expect(describeOffsets(hours)).toBe('Market time, UTC+02:00 and then UTC+01:00');
});

test('shows an instant in market time', () => {
  expect(describeInstant('2026-06-15T22:30:12.345Z')).toBe('2026-06-16 00:30 UTC+02:00');
});
