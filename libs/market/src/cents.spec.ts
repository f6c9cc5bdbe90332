import { expect, test } from 'vitest';
import { apportioned } from './cents';

test('the cents that are left go to the largest remainders, with either sign', () => {
  // Exactly, these are 14.29, 28.57 and 57.14.
  expect(apportioned(100, [1, 2, 4])).toEqual([14, 29, 57]);
  expect(apportioned(-100, [1, 2, 4])).toEqual([-14, -29, -57]);
});

test('of equal remainders the first gets the cent, and no weight gets none', () => {
  expect(apportioned(100, [0, 1, 1, 1])).toEqual([0, 34, 33, 33]);
});
