import { createRegion, range } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allocate } from './index';
import { nearTheMargin } from './near-the-margin';

const solver = await loadSolver();
const search = () => ({ gapEur: 1e-4, budget: { seconds: 60 } });
const SETTINGS = { limitPercent: 50, maxLimitPercent: 90, commonAllocation: true, maxPrice: 4000, markUp: 0 };
const hubs = ['A', 'B', 'C'].map((code) => ({ code, kind: 'bidding' }));
const region = createRegion(
  hubs,
  ['AB', 'BC', 'AC'].map(([from, to]) => ({ from, to })),
);
const ROWS = [
  [0.6, -0.1, 0],
  [-0.6, 0.1, 0],
  [0.3, 0.7, 0],
  [-0.3, -0.7, 0],
  [0.4, 0.2, 0],
  [-0.4, -0.2, 0],
];

/** Whole prices make ties common, and small bids let reserves push a net position out of the bids that are kept. */
function marketOf(seed, { isFlowBased, mostMw, demandMw }) {
  const draws = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 2000 }).values();
  const draw = (most) => Math.round((draws.next().value * most) / 1e4);
  const ram = Float64Array.from(ROWS, () => 100 + draw(300));
  const flowBased = { region, ids: ROWS.map((_, row) => `r${row}`), ptdf: Float64Array.from(ROWS.flat()), ram };
  const reserve = { product: 'aFRR', direction: 'up' };
  return {
    hours: 0.25,
    capacity: isFlowBased ? { region, flowBased } : { region, ntc: ram },
    energyBids: range(720).map((bid) => ({
      ...{ zone: bid % 3, side: bid % 7 < 3 ? 'buy' : 'sell' },
      ...{ price: draw(120) + 30 * (bid % 3), mw: draw(mostMw) },
    })),
    reserveBids: range(3).map((zone) => ({ ...reserve, id: `b${zone}`, zone, price: 1 + 400 * zone, mw: 900 })),
    demand: range(3).map((zone) => ({
      ...reserve,
      zone,
      mw: demandMw,
      minLocalMw: null,
      maxLocalMw: null,
      substitute: null,
    })),
    sharing: [],
  };
}

const figuresOf = ({ energy, procurementCost, allocated, reservePrices }) =>
  [
    ...[energy.energySurplus - procurementCost, allocated.reduce((sum, mw) => sum + mw)],
    ...[...energy.prices, ...reservePrices].map(({ price }) => price),
  ].map((value) => Math.round(1e4 * value + 0.123));

test('merging far bids changes no welfare, price or total allocation, also where the estimate is far off', () => {
  const rounds = new Set();
  for (const seed of range(40)) {
    const market = marketOf(seed, { isFlowBased: seed % 2 === 0, mostMw: seed % 4 < 2 ? 8 : 60, demandMw: 10 * seed });
    // A bid with an id is never merged.
    const whole = (own) => ({ ...own, energyBids: own.energyBids.map((bid, at) => ({ ...bid, id: `e${at}` })) });
    const sizes = [];
    const [merged] = nearTheMargin([market], solver, ([own]) => {
      sizes.push(own.energyBids.length);
      return allocate([whole(own)], SETTINGS, solver, search());
    });
    expect(figuresOf(merged)).toEqual(figuresOf(allocate([whole(market)], SETTINGS, solver, search())[0]));
    expect(sizes[0]).toBeLessThan(150);
    rounds.add(sizes.length);
  }
  expect([...rounds].sort()).toEqual([1, 2]);
});
