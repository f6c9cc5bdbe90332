import { reverseOf, sumOf } from '@tieline/market';
import { valueOf } from '@tieline/numerics';
import { denoised, isSameReserve, NEGLIGIBLE } from './market';
import type { ReserveModel } from './model/procurement';
import { borderUsedBy } from './model/use-of-capacity';
import type { ReservePrices } from './reserve-prices';
import type { SolvedMtu } from './solved-mtu';

function exchangesOf({ market, values }: SolvedMtu, reserve: ReserveModel, prices: Float64Array) {
  const { product, direction } = reserve;
  return market.capacity.region.borders.map(({ from, to, source, sink }, border) => {
    const [exchangedMw, sharedMw] = [reserve.exchanged, reserve.shared].map((mw) => denoised(values[mw[border]]));
    const price = denoised(prices[sink] - prices[source]); // HCZCA methodology, Art. 23(2)
    const congestionIncome = denoised(price * (exchangedMw + sharedMw) * market.hours);
    return { from, to, product, direction, exchangedMw, sharedMw, price, congestionIncome };
  });
}

/** Art. 5(2)(c), and the providers' and the TSO's surplus of Art. 3(2) and (3). Money is over the MTU. */
function zonesOf(mtu: SolvedMtu, reserve: ReserveModel, prices: Float64Array) {
  const { market, model, values, settings } = mtu;
  const { product, direction } = reserve;
  const exchanges = exchangesOf(mtu, reserve, prices);
  const costs = new Float64Array(prices.length);
  market.reserveBids.forEach((bid, place) => {
    if (isSameReserve(bid, reserve)) costs[bid.zone] += bid.price * values[model.procurement.accepted[place]];
  });
  const balances = model.balances.filter((balance) => balance.reserve === reserve);
  return balances.flatMap(({ zone: hub, shortages }) => {
    const { code: zone, kind } = market.capacity.region.hubs[hub];
    const procuredMw = denoised(valueOf(reserve.procured[hub], values));
    const demand = market.demand.find((entry) => entry.zone === hub && isSameReserve(entry, reserve))?.mw ?? 0;
    if (kind !== 'bidding' && procuredMw + demand === 0) return [];
    const price = prices[hub];
    const imported = sumOf(
      exchanges,
      ({ from, to, exchangedMw }) => exchangedMw * (Number(to === zone) - Number(from === zone)),
    );
    const forSharing = sumOf(exchanges, (row) => (row.to === zone ? row.sharedMw * row.price : 0));
    const tsoPayment = denoised(market.hours * (price * (procuredMw + imported) + forSharing));
    return {
      zone,
      product,
      direction,
      price,
      procuredMw,
      tsoPayment,
      procurementCost: denoised(market.hours * costs[hub]),
      bspSurplus: denoised(market.hours * (price * procuredMw - costs[hub])),
      tsoSurplus: denoised(market.hours * settings.maxPrice * (demand - values[shortages[0]]) - tsoPayment),
    };
  });
}

/** Art. 7(1). A common allocation is there for both directions; else each direction gets what it needs. */
function platformCapacitiesOf({ market, model, values, settings }: SolvedMtu, reserve: ReserveModel) {
  const { product, direction, exchanged, shared } = reserve;
  return market.capacity.region.borders.flatMap(({ from, to }, border) => {
    const service = borderUsedBy(reserve, border);
    const neededMw = denoised(
      Math.max(0, values[exchanged[service]] - values[exchanged[reverseOf(service)]] + values[shared[service]]),
    );
    const mw = settings.commonAllocation
      ? denoised(values[model.use.byProduct.get(product)?.[border] ?? -1])
      : neededMw;
    return mw > 0 ? [{ from, to, product, direction, mw, neededMw }] : [];
  });
}

function shortagesOf({ market, model, values }: SolvedMtu) {
  const { hubs } = market.capacity.region;
  const ofZones = model.balances.map(({ zone, reserve: { product, direction }, shortages }) => ({
    zone: hubs[zone].code,
    product,
    direction,
    mw: denoised(sumOf(shortages, (variable) => values[variable])),
  }));
  const ofSets = model.setShortages.map(({ limit: { id, product, direction }, variable }) => ({
    ...{ zone: id, product, direction },
    mw: denoised(values[variable]),
  }));
  return [...ofZones, ...ofSets].filter(({ mw }) => mw > NEGLIGIBLE);
}

/** The results of Art. 5(2) for reserves in one MTU. Rows of zeros are left out, but for the prices. */
export function reserveResults(mtu: SolvedMtu, prices: ReservePrices) {
  const { market, model, values } = mtu;
  const allocations = market.capacity.region.borders.flatMap(({ from, to }, border) =>
    [...model.use.byProduct].map(([product, mw]) => ({ from, to, product, mw: denoised(values[mw[border]]) })),
  );
  const bidResults = market.reserveBids.map(({ id }, bid) => ({
    id,
    acceptedMw: denoised(values[model.procurement.accepted[bid]]),
  }));
  return {
    allocations: allocations.filter(({ mw }) => mw > 0),
    exchanges: [...prices]
      .flatMap(([reserve, own]) => exchangesOf(mtu, reserve, own))
      .filter((row) => row.exchangedMw + row.sharedMw > 0),
    reservePrices: [...prices].flatMap(([reserve, own]) => zonesOf(mtu, reserve, own)),
    platformCapacities: model.procurement.reserves.flatMap((reserve) => platformCapacitiesOf(mtu, reserve)),
    bidResults: bidResults.filter(({ acceptedMw }) => acceptedMw > 0),
    shortages: shortagesOf(mtu),
    procurementCost: denoised(market.hours * valueOf(model.procurement.cost, values)),
  };
}
