import { groupBy, reverseOf, sumOf } from '@tieline/market';
import { denoised, isSameReserve, NEGLIGIBLE } from './market';
import type { ReserveBid } from './market';
import type { ReserveModel } from './model/procurement';
import { borderUsedBy } from './model/use-of-capacity';
import type { SolvedMtu } from './solved-mtu';

/** One MTU's price for each reserve and hub. */
export type ReservePrices = ReadonlyMap<ReserveModel, Float64Array>;

function marginalPrices({ market, model, duals }: SolvedMtu): ReservePrices {
  const prices = new Map(
    model.procurement.reserves.map((reserve) => [reserve, new Float64Array(market.capacity.region.hubs.length)]),
  );
  for (const { reserve, zone, constraint } of model.balances)
    prices.get(reserve)?.set([denoised(duals[constraint])], zone);
  return prices;
}

function acceptedBids({ market, model, values }: SolvedMtu, prices: ReservePrices) {
  const accepted: { bid: ReserveBid; mw: number; prices: Float64Array }[] = [];
  for (const [reserve, own] of prices) {
    market.reserveBids.forEach((bid, place) => {
      const mw = values[model.procurement.accepted[place]];
      if (mw > NEGLIGIBLE && isSameReserve(bid, reserve)) accepted.push({ bid, mw, prices: own });
    });
  }
  return accepted;
}

/**
 * Zones joined by capacity that is not scarce have one price, so a raise spreads to those that could provide more,
 * and to those that import.
 */
function spread(
  { market, model, values, limits, settings }: SolvedMtu,
  marginal: ReservePrices,
  raised: ReservePrices,
): void {
  const { hubs, borders } = market.capacity.region;
  for (const [reserve, prices] of raised) {
    const duals = marginal.get(reserve) ?? prices;
    const follows = (border: number) =>
      limits[borderUsedBy(reserve, border)].hasRoom || values[reserve.exchanged[reverseOf(border)]] > NEGLIGIBLE;
    const joined = borders.filter(
      ({ source, sink }, border) => Math.abs(duals[source] - duals[sink]) <= NEGLIGIBLE && follows(border),
    );
    const short = model.balances.filter(
      (balance) => balance.reserve === reserve && balance.shortages.some((variable) => values[variable] > NEGLIGIBLE),
    );
    for (const { zone } of short) prices[zone] = settings.maxPrice;
    for (let round = 0; round < hubs.length; round++) {
      for (const { source, sink } of joined) prices[source] = Math.max(prices[source], prices[sink]);
    }
    for (const { zone } of short) prices[zone] = settings.maxPrice;
  }
}

/** Where a block is paid less than it asked, the prices below its own rise towards them, all by the same share. */
function raiseForBlock(rows: ReturnType<typeof acceptedBids>): void {
  const lacking = rows.map(({ bid, prices }) => bid.price - prices[bid.zone]);
  const deficit = sumOf(rows.entries(), ([at, { mw }]) => mw * lacking[at]);
  if (deficit <= NEGLIGIBLE) return;
  const share = deficit / sumOf(rows.entries(), ([at, { mw }]) => mw * Math.max(0, lacking[at]));
  rows.forEach(({ bid, prices }, at) => {
    prices[bid.zone] = Math.max(
      prices[bid.zone],
      denoised(bid.price - (1 - share) * lacking[at]) * Number(lacking[at] > 0),
    );
  });
}

/**
 * Pay-as-cleared prices for MTUs that are cleared together (HCZCA methodology, Art. 4(2)). They are the duals, raised
 * to `maxPrice` in a shortage, and until no accepted bid is paid less than it asked, over its block.
 */
export function reservePrices(mtus: readonly SolvedMtu[]): ReservePrices[] {
  const [marginal, prices] = [mtus.map(marginalPrices), mtus.map(marginalPrices)];
  const spreadAll = () => mtus.forEach((mtu, at) => spread(mtu, marginal[at], prices[at]));
  const byBlock = groupBy(
    mtus.flatMap((mtu, at) => acceptedBids(mtu, prices[at])),
    ({ bid }) => bid.block ?? null,
  );
  for (const { bid, prices: own } of byBlock.get(null) ?? []) own[bid.zone] = Math.max(own[bid.zone], bid.price);
  spreadAll();
  byBlock.delete(null);
  for (const rows of byBlock.values()) raiseForBlock(rows);
  if (byBlock.size > 0) spreadAll();
  return prices;
}
