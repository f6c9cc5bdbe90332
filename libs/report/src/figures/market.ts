import { rowsOf } from '@tieline/tables/model';
import type { pricesTable, Table } from '@tieline/tables/model';
import type { Timeline } from '../timeline';
import { overTime, seriesBy, spreadOf } from './series';
import type { Series, Spread } from './series';

export type Prices = Table<typeof pricesTable>;

/** Prices are published in cents, so zones less than a cent apart have converged. */
const CONVERGED_WITHIN = 0.01;

export function byZone(prices: Prices, timeline: Timeline, column: 'price' | 'netPosition'): Series[] {
  return seriesBy(
    rowsOf(prices),
    ({ zone }) => zone,
    (rows) => overTime(rows, timeline, (row) => row[column]),
  );
}

/** The spread of the zones' prices in each MTU. */
export function priceSpreads(prices: Prices, timeline: Timeline): Spread[] {
  const zones = byZone(prices, timeline, 'price');
  return timeline.mtus.map((_, place) => spreadOf(zones.map(({ values }) => values[place])));
}

export function hasConverged({ min, max }: Spread): boolean {
  return min !== null && max !== null && max - min < CONVERGED_WITHIN;
}
