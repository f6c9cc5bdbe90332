import { centsOf, sumOf } from '@tieline/market';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inCents } from './amounts';
import { compareIncome, compensate } from './compensation';
import { redistribute, shareByKey } from './cost-key';

const ZONES = ['A', 'B', 'C'];
const holds = (...property) => fc.assert(fc.property(...property), { seed: 28 });
const eur = fc.integer({ min: -1e9, max: 1e9 }).map((value) => value / 7);
const consumptions = fc.array(fc.integer({ min: 1, max: 500_000 }), { minLength: 3, maxLength: 9 });
const tsosOf = (values) =>
  values.map((consumption, at) => ({ tso: `T${at}`, zone: ZONES[at % 3], country: ZONES[at % 3], consumption }));

function expectCents(shares, total) {
  expect(shares.every(Number.isInteger)).toBe(true);
  expect(sumOf(shares, (share) => share)).toBe(total);
}

test('amounts of any sign keep their total, and move by a cent at most', () => {
  holds(fc.array(eur), (amounts) => {
    const cents = inCents(amounts);
    expectCents(cents, centsOf(sumOf(amounts, (amount) => amount)));
    cents.forEach((own, at) => expect(Math.abs(own - 100 * amounts[at])).toBeLessThanOrEqual(1));
  });
});

test('cost shares add up, and a redistribution adds up to nothing', () => {
  holds(eur, consumptions, (cost, values) => {
    const tsos = tsosOf(values).map((tso, at) => ({ ...tso, joins: at === 1 }));
    expectCents(shareByKey(centsOf(cost), tsos), centsOf(cost));
    expectCents(redistribute(centsOf(cost), tsos), 0);
  });
});

test('the deficit is paid and received to the cent', () => {
  holds(fc.array(fc.tuple(eur, eur), { maxLength: 3 }), consumptions, (incomes, values) => {
    const borders = incomes.map(([actual, foregone], at) => ({
      from: ZONES[at],
      to: ZONES[(at + 1) % 3],
      actual,
      foregone,
    }));
    const savings = values.map((value, at) => (at % 2 ? -value : value / 3));
    const { pays, receives } = compensate(borders, tsosOf(values), savings);
    expectCents(pays, compareIncome(borders).deficit);
    expectCents(receives, compareIncome(borders).deficit);
  });
});
