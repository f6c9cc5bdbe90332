import { groupBy, joined, range, sumOf } from '@tieline/market';
import type { BID_REASONS } from '@tieline/market';
import { valueOf } from '@tieline/numerics';
import { denoised, isSameReserve, NEGLIGIBLE } from './market';
import type { ReserveBid } from './market';
import { SAME_PRICE } from './market-values';
import type { MarketValues } from './market-values';
import type { ReserveModel } from './model/procurement';
import { borderUsedBy } from './model/use-of-capacity';
import type { ReservePrices } from './reserve-prices';
import type { SolvedMtu } from './solved-mtu';

type BidReason = (typeof BID_REASONS)[number];

function isAtMaximum({ market, values }: SolvedMtu, reserve: ReserveModel, zone: number): boolean {
  const own = market.demand
    .filter((row) => isSameReserve(row, reserve))
    .map((row) => ({ zones: [row.zone], maxMw: row.maxLocalMw }));
  return [...own, ...(market.procurementLimits ?? []).filter((row) => isSameReserve(row, reserve))].some(
    ({ zones, maxMw }) =>
      maxMw !== null &&
      zones.includes(zone) &&
      sumOf(zones, (one) => valueOf(reserve.procured[one], values)) >= maxMw - NEGLIGIBLE,
  );
}

/** For each zone, the borders that its reserve can come to, the nearest first. */
function bordersByDistance({ market }: SolvedMtu): number[][] {
  const { hubs, borders } = market.capacity.region;
  const leaving = groupBy(range(borders.length), (border) => borders[border].source);
  return hubs.map((_, start) => {
    const [reached, met] = [new Set([start]), [] as number[]];
    for (const zone of reached) {
      for (const border of leaving.get(zone) ?? []) {
        met.push(border);
        reached.add(borders[border].sink);
      }
    }
    return met;
  });
}

/** Why a bid that its own zone would pay is not taken whole. At the price itself, the demand is simply met. */
function conditionOf(
  mtu: SolvedMtu,
  reserve: ReserveModel,
  bid: ReserveBid,
  price: number,
  taken: readonly ReserveBid[],
): BidReason {
  const isRival = (other: ReserveBid) =>
    other.exclusiveGroup === bid.exclusiveGroup && (other.block ?? other) !== (bid.block ?? bid);
  if (bid.exclusiveGroup && taken.some(isRival)) return 'exclusive';
  if (isAtMaximum(mtu, reserve, bid.zone)) return 'procurement-maximum';
  if (bid.block || bid.multipartGroup || (bid.minMw && !taken.includes(bid))) return 'indivisible';
  if (bid.price >= price - SAME_PRICE) return 'out-of-merit';
  return bid.energyBid ? 'linked-to-energy' : 'indivisible';
}

/** Why each bid is not accepted whole. */
export function rejectedBidsOf(mtu: SolvedMtu, prices: ReservePrices, marketValues: MarketValues) {
  const { market, model, values } = mtu;
  const acceptedMw = model.procurement.accepted.map((variable) => values[variable]);
  const taken = market.reserveBids.filter((_, place) => acceptedMw[place] > NEGLIGIBLE);
  const { borders } = market.capacity.region;
  const nearest = bordersByDistance(mtu);
  const rejected = range(acceptedMw.length).filter(
    (place) => market.reserveBids[place].mw - acceptedMw[place] > NEGLIGIBLE,
  );
  const byReserve = [...prices].map(([reserve, own]) =>
    rejected
      .filter((place) => isSameReserve(market.reserveBids[place], reserve))
      .map((place) => {
        const bid = market.reserveBids[place];
        const price = own[bid.zone];
        const ownReason =
          bid.price > price + SAME_PRICE ? 'out-of-merit' : conditionOf(mtu, reserve, bid, price, taken);
        // The nearest border behind which the bid would be in merit.
        const barrier =
          ownReason === 'out-of-merit'
            ? nearest[bid.zone].find((border) => own[borders[border].sink] > bid.price + SAME_PRICE)
            : undefined;
        const border = barrier === undefined ? undefined : marketValues.get(reserve)?.[borderUsedBy(reserve, barrier)];
        const reason: BidReason = border?.reason ?? ownReason;
        const rejectedMw = denoised(bid.mw - acceptedMw[place]);
        return {
          id: bid.id,
          rejectedMw,
          reason,
          bidPrice: bid.price,
          zonePrice: price,
          from: border?.from ?? null,
          to: border?.to ?? null,
        };
      }),
  );
  return joined(byReserve);
}
