import { expect, test } from 'vitest';
import { inSendingOrder, timeLeft } from './due';

test.each([
  ['2026-06-18T11:30:00Z', '2 d 3 h left'],
  ['2026-06-16T09:05:59Z', '1 h 5 min left'],
  ['2026-06-16T08:00:30Z', 'under a minute left'],
  ['2026-06-16T08:00:00Z', 'passed'],
])('the time until %s', (deadline, text) => expect(timeLeft(deadline, '2026-06-16T08:00:00Z')).toBe(text));

test('a file goes after those that it refers to', () => {
  const datasets = [
    { dataset: 'grid', extensions: ['uct'] },
    ...['grids', 'contingencies', 'cnecs', 'lta', 'lta-adjustments'].map((dataset) => ({
      dataset,
      extensions: ['csv'],
    })),
  ];
  const names = [
    '0030.UCT',
    'grids.csv',
    'contingencies.csv.gz',
    'cnecs-apg.csv',
    'lta.csv',
    'ltaAdjustments.csv',
    'x',
  ];
  const files = names.map((name) => ({ name }));
  expect(inSendingOrder(files.toReversed(), datasets)).toEqual(files);
});
