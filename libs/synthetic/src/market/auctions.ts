// The shape of every synthetic auction of reserves, in the example and in a user's study.
import type { ReserveDirection } from '@tieline/market';
import { bell } from '../periods';
import type { Period } from '../periods';

export const PRICE_FACTOR = { aFRR: 1, mFRR: 0.4 };
export const DEMAND_FACTOR = { up: 1, down: 0.8 };
/** Each zone's own bids more than cover its demand, so no gain of an exchange comes from the price of a shortage. */
export const SUPPLY_PER_DEMAND = 2.2;
export const BIDS_PER_AUCTION = 6;
/** A TSO keeps part of its reserves at home. */
export const LOCAL_SHARE = 0.3;

/** Upward reserve is dear when plant would rather sell energy, downward reserve when it would rather be off. */
export function scarcity(direction: ReserveDirection, { hour }: Pick<Period, 'hour'>): number {
  return direction === 'up'
    ? 0.8 + 0.4 * bell(hour, 8, 2) + 1.1 * bell(hour, 20, 2.5)
    : 0.6 + 0.2 * bell(hour, 3.5, 2.5) + 1.3 * bell(hour, 13.5, 3);
}
