import { sumOf } from '@tieline/market';
import { denoised, firstNtcBorder, isSameReserve, NEGLIGIBLE } from './market';
import type { SolvedMtu } from './solved-mtu';

/** The reason for a rise is what the importing zones lack of their own. */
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

/** HCZCA methodology, Art. 17(1)(b): each rise of the limit, with its percentage and its reason. */
export function limitNoticesOf(mtu: SolvedMtu) {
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

/** Art. 26(2)(c): each allocation as a percentage that compares with the limit. */
export function limitUseOf({ market, allocated, limits }: SolvedMtu) {
  return market.capacity.region.borders
    .map(({ from, to }, border) => ({ from, to, mw: allocated[border], ...limits[border] }))
    .filter(({ mw }) => mw > 0);
}
