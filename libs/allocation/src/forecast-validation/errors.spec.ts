import { expect, test } from 'vitest';
import { welfareLosses } from './errors';

const valued = (...welfares) => welfares.map((welfare) => ({ welfare }));

test('joined MTUs that lose 30 and 10 and win 20 share the net loss of 20, and a net win is no loss', () => {
  expect(welfareLosses(valued(130, 110, 80), valued(100, 100, 100))).toEqual([15, 5, 0]);
  expect(welfareLosses(valued(110, 80), valued(100, 100))).toEqual([0, 0]);
});
