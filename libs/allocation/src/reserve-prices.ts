import { largestFlows, positivePtdfs } from '@tieline/capacity';
import type { BorderValues } from '@tieline/market';
import { denoised, isSameReserve } from './market';
import type { Market } from './market';
import type { AllocationModel } from './model/allocation-model';
import type { ReserveModel } from './model/procurement';
import { borderUsedBy } from './model/use-of-capacity';

const NEGLIGIBLE = 1e-6;

export interface Clearing {
  readonly values: Float64Array;
  readonly duals: Float64Array;
  readonly allocated: BorderValues;
  readonly limitPercent: number;
  readonly maxPrice: number;
}

/** For each border, whether the applied limit leaves room for more. */
export function belowLimit({ capacity }: Market, { allocated, limitPercent }: Clearing): boolean[] {
  const { region, flowBased, ntc = capacity.lta } = capacity;
  const hasRoom = (used: number, available: number) => used < (limitPercent / 100) * available - NEGLIGIBLE;
  if (!flowBased) return region.borders.map((_, border) => hasRoom(allocated[border], ntc?.[border] ?? 0));
  const ptdf = positivePtdfs(flowBased);
  const reserved = largestFlows(flowBased, allocated);
  const full = [...reserved.keys()].filter((row) => !hasRoom(reserved[row], flowBased.ram[row]));
  return region.borders.map((_, border) => full.every((row) => ptdf[row * region.borders.length + border] === 0));
}

/**
 * Pay-as-cleared prices of one reserve, for each hub (HCZCA methodology, Art. 4(2)). They are the duals, raised to
 * `maxPrice` in a shortage and to the dearest accepted bid, which a local minimum can force in above the dual.
 */
export function reservePrices(
  market: Market,
  model: AllocationModel,
  reserve: ReserveModel,
  clearing: Clearing & { readonly hasRoom: readonly boolean[] },
): Float64Array {
  const { values, duals, maxPrice, hasRoom } = clearing;
  const { hubs, borders } = market.capacity.region;
  const balances = model.balances.filter((balance) => balance.reserve === reserve);
  const marginal = new Float64Array(hubs.length);
  for (const { zone, constraint } of balances) marginal[zone] = denoised(duals[constraint]);

  const prices = marginal.slice();
  market.reserveBids.forEach((bid, place) => {
    const isAccepted = isSameReserve(bid, reserve) && values[model.procurement.accepted[place]] > NEGLIGIBLE;
    if (isAccepted) prices[bid.zone] = Math.max(prices[bid.zone], bid.price);
  });
  // Zones joined by capacity that is not scarce have one price, so a raise spreads to those that could provide more.
  const joined = borders.filter(
    ({ source, sink }, border) =>
      Math.abs(marginal[source] - marginal[sink]) <= NEGLIGIBLE && hasRoom[borderUsedBy(reserve, border)],
  );
  const short = balances.filter(({ shortages }) => shortages.some((variable) => values[variable] > NEGLIGIBLE));
  for (const { zone } of short) prices[zone] = maxPrice;
  for (let round = 0; round < hubs.length; round++) {
    for (const { source, sink } of joined) prices[source] = Math.max(prices[source], prices[sink]);
  }
  for (const { zone } of short) prices[zone] = maxPrice;
  return prices;
}
