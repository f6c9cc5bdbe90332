import { range, unique } from '@tieline/market';
import type { EnergyOutcome } from './energy-outcome';
import { isSloped } from './market';
import type { EnergyBid, EnergyMarket } from './market';

/** Each round cuts the steps around the last round's price this much finer. The last are 1/65,536 of a bid. */
const PARTS = 16;
const ROUNDS = 4;
/** How many of the last round's steps to either side are cut. */
const WINDOW = 2;

/** Steps at their mean prices, so that the surplus is exact at each cut. `prices` are those of the rounds so far. */
function stepsOf(bid: EnergyBid, prices: readonly number[]): EnergyBid[] {
  const rise = (bid.endPrice ?? bid.price) - bid.price;
  const finer = prices.flatMap((price, round) => {
    const cells = PARTS ** (round + 2);
    const centre = Math.round((cells * (price - bid.price)) / rise);
    return range(2 * WINDOW * PARTS + 1).map((cut) => (centre + cut - WINDOW * PARTS) / cells);
  });
  const cuts = unique([
    ...range(PARTS + 1).map((cut) => cut / PARTS),
    ...finer.filter((share) => share > 0 && share < 1),
  ]);
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).map((end, at) => ({
    ...bid,
    endPrice: null,
    price: bid.price + (rise * (cuts[at] + end)) / 2,
    mw: bid.mw * (end - cuts[at]),
  }));
}

/** The price of a bid's last accepted MW. A link to reserves can hold a bid far from its zone's price. */
function marginalPriceOf(bid: EnergyBid, { capacity }: EnergyMarket, { prices, bidResults }: EnergyOutcome): number[] {
  const own = bid.id && bid.mw > 0 ? bidResults.find(({ id }) => id === bid.id) : undefined;
  if (own) return [bid.price + (((bid.endPrice ?? bid.price) - bid.price) * own.acceptedMw) / bid.mw];
  return prices.flatMap(({ zone, price }) => (zone === capacity.region.hubs[bid.zone].code ? price : []));
}

/** Clears markets with sloped bids as steps. HiGHS's quadratic solver does not cope with a market's size. */
export function inSteps<Own extends EnergyMarket, Result>(
  markets: readonly Own[],
  clear: (stepped: readonly Own[]) => Result[],
  outcomeOf: (result: Result) => EnergyOutcome,
): Result[] {
  if (!markets.some(({ energyBids }) => energyBids.some(isSloped))) return clear(markets);
  const rounds: Result[][] = [];
  while (rounds.length < ROUNDS) {
    const stepped = markets.map((market, at) => {
      const pricesOf = (bid: EnergyBid) =>
        rounds.flatMap((results) => marginalPriceOf(bid, market, outcomeOf(results[at])));
      return {
        ...market,
        energyBids: market.energyBids.flatMap((bid) => (isSloped(bid) ? stepsOf(bid, pricesOf(bid)) : bid)),
      };
    });
    rounds.push(clear(stepped));
  }
  return rounds[ROUNDS - 1];
}
