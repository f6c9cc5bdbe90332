import { expect, test } from 'vitest';
import { chosen, percentOnTime, totalOf, totalsBy } from './indicators';

const row = (provider, dataset, deliveries, onTime) => ({
  provider,
  dataset,
  deliveries,
  onTime,
  missing: deliveries - onTime,
  sentByOperator: 0,
  versions: onTime,
  refused: 0,
  late: 0,
});
const rows = [
  row('A', 'gsk', 3, 3),
  row('A', null, 3, 3),
  row('B', 'gsk', 1, 0),
  row('B', null, 1, 0),
  row(null, null, 4, 3),
];

test("sums a data set over its providers, without the service's totals", () => {
  const totals = totalsBy(chosen(rows, '', ''), 'dataset');
  expect(totals).toMatchObject([{ name: 'gsk', deliveries: 4, missing: 1 }]);
  expect(percentOnTime(totals[0])).toBe(75);
});

test('has no share where nothing was due', () => {
  expect(percentOnTime(totalOf(chosen(rows, 'A', 'cnecs')))).toBeNull();
});
