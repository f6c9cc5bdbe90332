import type { EnergyBid, EnergyMarket, EnergyOutcome } from '@tieline/allocation';

/** Per hour. A bid without a result of its own is accepted as far as it is in the money. */
function surplusOf({ side, price, endPrice, mw }: EnergyBid, zonePrice: number, acceptedMw?: number): number {
  if (mw === 0) return 0;
  const firstMargin = side === 'sell' ? zonePrice - price : price - zonePrice;
  const slope = Math.abs((endPrice ?? price) - price) / mw;
  const accepted = acceptedMw ?? (firstMargin <= 0 ? 0 : Math.min(mw, firstMargin / slope));
  return accepted * (firstMargin - (slope * accepted) / 2);
}

/** The surplus of each zone's buyers and sellers, in EUR. With the congestion income it is the energy surplus. */
export function surplusByZone({ capacity, energyBids, hours }: EnergyMarket, outcome: EnergyOutcome) {
  const prices = new Map(outcome.prices.map(({ zone, price }) => [zone, price]));
  const accepted = new Map(outcome.bidResults.map(({ id, acceptedMw }) => [id, acceptedMw]));
  const surplus = new Map<string, number>();
  for (const bid of energyBids) {
    const { code } = capacity.region.hubs[bid.zone];
    const own = surplusOf(bid, prices.get(code) ?? 0, bid.id ? accepted.get(bid.id) : undefined);
    surplus.set(code, (surplus.get(code) ?? 0) + hours * own);
  }
  return surplus;
}
