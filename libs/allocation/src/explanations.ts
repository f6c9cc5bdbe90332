import { BID_REASONS, BORDER_REASONS, groupBy, joined, range, sumOf } from '@tieline/market';
import { valueOf } from '@tieline/numerics';
import { denoised, firstNtcBorder, isSameReserve } from './market';
import type { ReserveBid } from './market';
import type { ReserveModel } from './model/procurement';
import { borderUsedBy } from './model/use-of-capacity';
import type { ReservePrices } from './reserve-prices';
import { NEGLIGIBLE } from './solved-mtu';
import type { SolvedMtu } from './solved-mtu';

type BidReason = (typeof BID_REASONS)[number];

/** Prices differ by solver noise of about this. */
const SAME_PRICE = 1e-4;

function energyValuesOf({ market, model, duals }: SolvedMtu): Float64Array {
  const values = new Float64Array(market.capacity.region.borders.length);
  model.network.addEnergyValues(duals, values);
  return values.map(denoised);
}

/** The market values of HCZCA methodology, Art. 26(2)(d), in the direction of the capacity. */
function marketValuesOf(mtu: SolvedMtu, prices: ReservePrices) {
  const { market, limits, settings, allocated } = mtu;
  const { borders } = market.capacity.region;
  const energyValues = energyValuesOf(mtu);
  const valueOn = (reserve: ReserveModel, own: Float64Array, border: number) => {
    const { source, sink } = borders[borderUsedBy(reserve, border)];
    return denoised(Math.max(0, own[sink] - own[source]));
  };
  return new Map(
    [...prices].map(([reserve, own]) => {
      const { product, direction } = reserve;
      const together = [...prices].filter(
        ([other]) => other === reserve || (settings.commonAllocation && other.product === product),
      );
      const rows = borders.map(({ from, to }, border) => {
        const [reserveValue, energyValue] = [valueOn(reserve, own, border), energyValues[border]];
        const excess = sumOf(together, ([other, its]) => valueOn(other, its, border)) - energyValue - settings.markUp;
        const ifValued =
          excess <= SAME_PRICE ? 'worth-more-to-energy' : limits[border].hasRoom ? 'indivisible' : 'at-limit';
        const reason: (typeof BORDER_REASONS)[number] = reserveValue <= SAME_PRICE ? 'out-of-merit' : ifValued;
        return { from, to, product, direction, reserveValue, energyValue, reason, isUsed: allocated[border] > 0 };
      });
      return [reserve, rows];
    }),
  );
}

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

function rejectedBidsOf(mtu: SolvedMtu, prices: ReservePrices, marketValues: ReturnType<typeof marketValuesOf>) {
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

/** Art. 17(1)(b): the reason for a rise is what the importing zones lack of their own. */
function lackingBids({ market }: SolvedMtu): string {
  const lacks = market.demand.flatMap((demand) => {
    const offered = sumOf(market.reserveBids, (bid) =>
      bid.zone === demand.zone && isSameReserve(bid, demand) ? bid.mw : 0,
    );
    const usable = Math.min(offered, demand.maxLocalMw ?? Infinity);
    const { code } = market.capacity.region.hubs[demand.zone];
    const what = `${denoised(usable)} MW of ${demand.product} ${demand.direction} for a demand of ${demand.mw} MW`;
    return usable < demand.mw ? [`${code} ${usable < offered ? 'may procure only' : 'has bids for only'} ${what}`] : [];
  });
  return (
    lacks.join('; ') || 'the conditions of the bids, or a procurement limit, keep some zone from meeting its own demand'
  );
}

function noticesOf(mtu: SolvedMtu) {
  const { market, limits, allocated } = mtu;
  const first = firstNtcBorder(market.capacity);
  return market.capacity.region.borders.flatMap(({ from, to }, border) => {
    const { defaultPercent, limitPercent, percent } = limits[border];
    const hasRisen = limitPercent > defaultPercent + NEGLIGIBLE;
    // In a domain the limit rises for all rows, but only the borders that load a row beyond the default need it.
    const needsIt = border >= first || (allocated[border] > 0 && percent > defaultPercent + NEGLIGIBLE);
    return hasRisen && needsIt
      ? [{ from, to, defaultPercent, limitPercent, mw: allocated[border], reason: lackingBids(mtu) }]
      : [];
  });
}

/** Why the outcome is as it is. A border that nothing values or uses has no row. */
export function explanations(mtu: SolvedMtu, prices: ReservePrices) {
  const marketValues = marketValuesOf(mtu, prices);
  const limitUse = mtu.market.capacity.region.borders.map(({ from, to }, border) => ({
    from,
    to,
    mw: mtu.allocated[border],
    ...mtu.limits[border],
  }));
  return {
    marketValues: [...marketValues.values()]
      .flat()
      .filter((row) => row.isUsed || row.reserveValue > 0 || row.energyValue > 0),
    rejectedBids: rejectedBidsOf(mtu, prices, marketValues),
    limitUse: limitUse.filter(({ mw }) => mw > 0),
    limitNotices: noticesOf(mtu),
  };
}
