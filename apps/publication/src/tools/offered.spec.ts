import { createRegion } from '@tieline/market';
import { expect, test } from 'vitest';
import { lessAllocated, valuesOf } from './offered';
import { borderExchangesOf } from './trades';

const region = createRegion(
  ['BG', 'GR'].map((code) => ({ code, kind: 'bidding' })),
  [{ from: 'BG', to: 'GR' }],
);
const south = (mw) => ({ from: 'BG', to: 'GR', mw });
const north = (mw) => ({ from: 'GR', to: 'BG', mw });

test("the allocation's products come off the bilateral capacities together, down to zero", () => {
  const offered = { region, lta: valuesOf(region, [south(100), north(null)]), atcs: valuesOf(region, [south(20)]) };
  const { lta, atcs } = lessAllocated(offered, valuesOf(region, [south(10), south(20), north(5)]));
  expect([[...lta], [...atcs]]).toEqual([
    [70, Infinity],
    [0, 0],
  ]);
});

test('trades over one border add up', () => {
  expect([...borderExchangesOf(region, [south(10), north(5), south(20)])]).toEqual([30, 5]);
});
