// The example of docs/allocation.md: energy costs 30 in A and 45 in B. B needs 90 MW of aFRR, and its own bid asks 40.
import { createRegion } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import { expect, test } from 'vitest';
import { allocate, byProduct, valueCurves } from './index';

const solver = await loadSolver();
const optimise = (markets, settings) => allocate(markets, settings, solver, { gapEur: 1e-4, budget: { seconds: 60 } });
const SETTINGS = { limitPercent: 10, maxLimitPercent: 20, commonAllocation: true, maxPrice: 4000, markUp: 0 };
const region = createRegion(
  ['A', 'B'].map((code) => ({ code, kind: 'bidding' })),
  [{ from: 'A', to: 'B' }],
);
const UP = { product: 'aFRR', direction: 'up' };
const bid = (zone, mw, price, more = {}) => ({ ...UP, id: `${zone} ${price}`, zone, mw, price, ...more });
const need = (mw, more = {}) => ({ ...UP, zone: 1, mw, minLocalMw: null, maxLocalMw: null, substitute: null, ...more });
const OF_B = bid(1, 200, 40);
const MARKET = {
  hours: 1,
  capacity: { region, ntc: Float64Array.of(800, 800) },
  energyBids: [
    { zone: 0, side: 'sell', price: 30, mw: 5000 },
    { zone: 1, side: 'sell', price: 45, mw: 5000 },
    { zone: 1, side: 'buy', price: 100, mw: 2000 },
  ],
  reserveBids: [bid(0, 25, 8), bid(0, 100, 25), OF_B],
  demand: [need(90)],
  sharing: [],
};

function curvesOf(changes = {}, { settings = SETTINGS, count = 1 } = {}) {
  const markets = Array(count).fill({ ...MARKET, ...changes });
  const made = optimise(markets, settings).map((result, at) => byProduct(markets[at], result));
  return valueCurves(markets, made, { at: 0, border: 0, product: 'aFRR' }, settings, optimise);
}

test.each([1, 0.25])('the first 25 MW save 32, the next 65 save 15, and energy loses 15, in MTUs of %s h', (hours) => {
  const { steps, ...marks } = curvesOf({ hours });
  expect(marks).toMatchObject({ allocatedMw: 25, crossingMw: 25, limitMw: 80, stoppedBy: 'crossing' });
  expect([steps[0].fromMw, steps.at(-1).toMw]).toEqual([0, 120]);
  expect(steps.length).toBeLessThanOrEqual(12);
  for (const { fromMw, toMw, energyValue, reserveValue } of steps) {
    expect(energyValue).toBe(15);
    const saving = toMw <= 25 ? 32 : (15 * Math.max(0, Math.min(90, toMw) - fromMw)) / (toMw - fromMw);
    expect(reserveValue).toBeCloseTo(saving, 3);
  }
});

test('the limit, the demand, the mark-up or a fallback can stop the allocation first', () => {
  const reserveBids = [bid(0, 200, 8), OF_B];
  const limited = curvesOf({ reserveBids, demand: [need(150)] });
  expect(limited).toMatchObject({ allocatedMw: 80, crossingMw: null, stoppedBy: 'limit' });
  const met = curvesOf({ reserveBids, demand: [need(50)] });
  expect(met).toMatchObject({ allocatedMw: 50, crossingMw: 50, stoppedBy: 'demand' });
  const markedUp = curvesOf({}, { settings: { ...SETTINGS, markUp: 20 } });
  expect(markedUp).toMatchObject({ allocatedMw: 0, crossingMw: 0, stoppedBy: 'crossing' });
  expect(curvesOf({ held: new Map() })).toMatchObject({ allocatedMw: 0, limitMw: 0, stoppedBy: 'fallback' });
});

test('without bids in B the limit rises to 90 of 800 MW, and a MW is worth the shortage that it avoids', () => {
  const { steps, ...marks } = curvesOf({ reserveBids: [bid(0, 200, 8)] });
  expect(marks).toMatchObject({ allocatedMw: 90, limitMw: 90, limitPercent: 11.25, stoppedBy: 'demand' });
  expect(steps[0].reserveValue).toBe(4000 - 8);
});

test('in a domain, the limit is what the other products leave: (10 % of 400 - 0.5 × 20) / 0.5', () => {
  const flowBased = { region, ids: ['line'], ptdf: Float64Array.of(0.5, 0), ram: Float64Array.of(400) };
  const curves = curvesOf({
    capacity: { region, flowBased },
    reserveBids: [...MARKET.reserveBids, bid(0, 20, 1, { product: 'mFRR' })],
    demand: [need(90), need(20, { product: 'mFRR' })],
  });
  expect(curves).toMatchObject({ allocatedMw: 25, limitMw: 60, crossingMw: 25 });
  expect(curves.steps[0]).toMatchObject({ energyValue: 15, reserveValue: 32 });
});

// The block costs 2 × 40 × 24 = 1920 and saves 1600 in the second MTU, so it pays from 8 MW in the first.
test('an indivisible block counts with its cost and its saving in both of its MTUs', () => {
  const reserveBids = [bid(0, 40, 24, { minMw: 40, block: 'both' }), OF_B];
  const { steps, crossingMw } = curvesOf({ reserveBids }, { count: 2 });
  expect(steps.slice(0, 5).map(({ toMw, reserveValue }) => [toMw, reserveValue])).toEqual([
    [10, ((10 - 8) * 40) / 10],
    [20, 40],
    [30, 40],
    [40, 40],
    [46, 0],
  ]);
  expect(crossingMw).toBe(40);
});
