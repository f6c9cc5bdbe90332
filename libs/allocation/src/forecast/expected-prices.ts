import { sumOf } from '@tieline/market';
import { byPrice, NO_CURVES, thinned, volumeOf } from './curves';
import type { Curves, CurveStep, Weighted } from './curves';

/** A zone on one earlier day, cleared on the capacities of the delivery day. */
export interface Outcome extends Weighted {
  readonly price: number;
  readonly netPosition: number;
}

export interface Flattening {
  /** The share of its slope that the curve keeps near the expected outcome. */
  readonly slope: number;
  /** How far that goes, as a multiple of the furthest that an outcome's net position is from the mean. */
  readonly reach: number;
}

/** In EUR/MWh: the half-width of the range around the expected price that keeps its detail. */
const DETAILED_PRICES = 5;

/** Where a zone's price rises as it exports more, counted from the outcome's net position. */
function risesOf({ curves: { buy, sell }, netPosition, weight }: Outcome) {
  const steps = [...buy, ...sell].sort(byPrice);
  let mw = -volumeOf(buy) - netPosition;
  return steps.map((step, at) => {
    const rise = { at: at === 0 ? -Infinity : mw, by: weight * (step.price - (at === 0 ? 0 : steps[at - 1].price)) };
    mw += step.mw;
    return rise;
  });
}

/**
 * The mean price at each distance from the outcomes, as a curve of net imports (buy) and net exports (sell).
 *
 * Capacity is worth its mean spread, but mean curves lose the days on which a border binds. So the curve is flattened
 * around the mean price, as far as the outcomes differ, and the market keeps the mean spreads.
 */
export function expectedPrices(all: readonly Outcome[], { slope, reach }: Flattening): Curves {
  const bidding = all.filter(({ curves }) => curves.buy.length + curves.sell.length > 0);
  if (bidding.length === 0) return NO_CURVES;
  const total = sumOf(bidding, ({ weight }) => weight);
  const outcomes = bidding.map((outcome) => ({ ...outcome, weight: outcome.weight / total }));
  const mean = (valueOf: (outcome: Outcome) => number) => sumOf(outcomes, (one) => one.weight * valueOf(one));
  const [centre, position] = [mean(({ price }) => price), mean(({ netPosition }) => netPosition)];
  const flatMw = reach * Math.max(...outcomes.map(({ netPosition }) => Math.abs(netPosition - position)));
  const first = -mean(({ curves }) => volumeOf(curves.buy)) - position;
  const last = mean(({ curves }) => volumeOf(curves.sell)) - position;
  const cuts = [-flatMw, flatMw, -position, last].map((at) => ({ at, by: 0 }));
  const rises = [...outcomes.flatMap(risesOf), ...cuts]
    .map(({ at, by }) => ({ at: Math.min(last, Math.max(first, at)), by }))
    .sort((a, b) => a.at - b.at);
  const [buy, sell]: CurveStep[][] = [[], []];
  let [from, price] = [first, 0];
  for (const { at, by } of rises) {
    const middle = (from + at) / 2;
    const own = Math.abs(middle) < flatMw ? centre + slope * (price - centre) : price;
    (middle < -position ? buy : sell).push({ price: own, mw: at - from });
    [from, price] = [at, price + by];
  }
  const detail = { centre, width: DETAILED_PRICES };
  return { buy: thinned(buy, detail), sell: thinned(sell, detail) };
}
