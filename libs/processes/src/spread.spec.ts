import { expect, test } from 'vitest';
import { lackOfAll } from './spread';

test('a lack stops a process only where every MTU has one', () => {
  const mtus = ['2026-06-17T10:00:00Z', '2026-06-17T11:00:00Z'];
  const lacking = (reason) => ({ tables: [], lacks: [{ reason, place: { file: 'grids.csv' } }] });
  expect(lackOfAll([lacking('first'), { tables: [] }], mtus)).toBeUndefined();
  expect(lackOfAll([lacking('first'), lacking('second')], mtus).message).toBe('grids.csv: first');
});
