import { createRegion } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import { expect, test } from 'vitest';
import { allocate, couple } from '../index';

const solver = await loadSolver();
const search = () => ({ gapEur: 1e-4, budget: { seconds: 60 } });
const region = createRegion(
  ['A', 'B', 'C'].map((code) => ({ code, kind: 'bidding' })),
  ['AB', 'BC', 'AC'].map(([from, to]) => ({ from, to })),
);

test('of rows that are one limit the first has the shadow price, and a row that restates the balance has none', () => {
  const rows = { a: [1, 1, 1], b: [-1, -1, -1], c: [0, -1, -1], d: [1, 0, 0], e: [1.5, 0.5, 0.5] };
  const ptdf = Float64Array.from(Object.values(rows).flat());
  const flowBased = { region, ids: Object.keys(rows), ptdf, ram: Float64Array.of(0, 0, 100, 100, 100) };
  const energyBids = [
    { zone: 0, side: 'sell', price: 10, mw: 500 },
    { zone: 1, side: 'buy', price: 40, mw: 500 },
  ];
  for (const likelyLimits of [undefined, new Set(['e', 'a'])]) {
    const [{ shadowPrices }] = couple(
      [{ hours: 1, capacity: { region, flowBased }, energyBids, likelyLimits }],
      solver,
      search(),
    );
    expect(shadowPrices).toEqual([{ id: 'c', price: 30 }]);
  }
});

// Energy flows from B to A, away from the row. Its twin and the balance must not hide it from the reserves.
test('twin rows that energy does not reach still limit reserves: 10 % of 100 MW at a PTDF of 0.5', () => {
  const ptdf = Float64Array.of(1, 1, 1, 0.75, 0.25, 0.25, 0.5, 0, 0);
  const flowBased = { region, ids: ['balance', 'first', 'twin'], ptdf, ram: Float64Array.of(0, 100, 100) };
  const up = { product: 'aFRR', direction: 'up' };
  const market = {
    hours: 1,
    capacity: { region, flowBased },
    energyBids: [
      { zone: 1, side: 'sell', price: 10, mw: 500 },
      { zone: 0, side: 'buy', price: 40, mw: 300 },
    ],
    reserveBids: [5, 50].map((price, zone) => ({ ...up, id: `b${zone}`, zone, price, mw: 100 })),
    demand: [{ ...up, zone: 1, mw: 60, minLocalMw: null, maxLocalMw: null, substitute: null }],
    sharing: [],
  };
  const settings = { limitPercent: 10, maxLimitPercent: 20, commonAllocation: true, maxPrice: 4000, markUp: 0 };
  for (const likelyLimits of [undefined, new Set(['twin'])]) {
    const [{ allocations }] = allocate([{ ...market, likelyLimits }], settings, solver, search());
    expect(allocations).toEqual([{ from: 'A', to: 'B', product: 'aFRR', mw: 20 }]);
  }
});
