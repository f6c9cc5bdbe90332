import { sumOf } from '@tieline/market';
import type { BorderValues, Product } from '@tieline/market';
import { extremeDuals, narrowToCone, Programme, valueOf } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import { lastResorts, solveAims } from './aims';
import { energyOutcome, midwayDuals } from './energy-outcome';
import type { EnergyOutcome } from './energy-outcome';
import { denoised } from './market';
import type { AllocationSettings, Market, Reserve } from './market';
import { addAllocationModel } from './model/allocation-model';
import type { AllocationModel } from './model/allocation-model';
import { explainInfeasibility } from './model/day-ahead-model';
import { belowLimit, reservePrices } from './reserve-prices';
import type { Clearing } from './reserve-prices';

interface OnBorder {
  readonly from: string;
  readonly to: string;
}

export interface ReserveExchange extends Reserve, OnBorder {
  readonly exchangedMw: number;
  readonly sharedMw: number;
  readonly price: number;
  readonly congestionIncome: number;
}

/** The results of HCZCA methodology, Art. 5(2), for one MTU. Rows of zeros are left out. Money is over the MTU. */
export interface Allocation {
  readonly energy: EnergyOutcome;
  readonly allocated: BorderValues;
  readonly allocations: readonly (OnBorder & { product: Product; mw: number })[];
  readonly exchanges: readonly ReserveExchange[];
  readonly reservePrices: readonly (Reserve & { zone: string; price: number; procuredMw: number })[];
  readonly bidResults: readonly { id: string; acceptedMw: number }[];
  readonly shortages: readonly (Reserve & { zone: string; mw: number })[];
  readonly procurementCost: number;
  readonly limitPercent: number;
}

/** Of the optimal duals at the shortage and limit found, those with the least sum of reserve prices. */
function clearingDuals(programme: Programme, market: Market, model: AllocationModel, values: Float64Array) {
  for (const variable of lastResorts(model).flat()) programme.fix(variable, values[variable]);
  narrowToCone(programme, programme.optimum(model.cost));
  const balances = model.balances.map(({ constraint }) => constraint);
  const least = extremeDuals(programme, model.cost, balances, 'least');
  if (!least) throw new Error('Reserve prices have no lower bound');
  narrowToCone(programme, least);
  return midwayDuals(programme, model.cost, least, { market, model });
}

function reserveResults(market: Market, model: AllocationModel, clearing: Clearing) {
  const { hubs, borders } = market.capacity.region;
  const { values } = clearing;
  const hasRoom = belowLimit(market, clearing);
  const results = model.procurement.reserves.map((reserve) => {
    const { product, direction } = reserve;
    const prices = reservePrices(market, model, reserve, { ...clearing, hasRoom });
    const exchanges = borders.map(({ from, to, source, sink }, border): ReserveExchange => {
      const [exchangedMw, sharedMw] = [reserve.exchanged, reserve.shared].map((mw) => denoised(values[mw[border]]));
      const price = denoised(prices[sink] - prices[source]); // Art. 23(2)
      const congestionIncome = denoised(price * (exchangedMw + sharedMw) * market.hours);
      return { from, to, product, direction, exchangedMw, sharedMw, price, congestionIncome };
    });
    const zones = hubs.flatMap(({ code, kind }, hub) => {
      const procuredMw = denoised(valueOf(reserve.procured[hub], values));
      return kind === 'bidding' ? [{ zone: code, product, direction, price: prices[hub], procuredMw }] : [];
    });
    return { exchanges, zones };
  });
  return {
    exchanges: results.flatMap(({ exchanges }) => exchanges).filter((row) => row.exchangedMw + row.sharedMw > 0),
    reservePrices: results.flatMap(({ zones }) => zones),
  };
}

function volumeResults({ capacity, reserveBids }: Market, model: AllocationModel, values: Float64Array) {
  const { hubs, borders } = capacity.region;
  const allocations = borders.flatMap(({ from, to }, border) =>
    [...model.use.byProduct].map(([product, mw]) => ({ from, to, product, mw: denoised(values[mw[border]]) })),
  );
  const bidResults = reserveBids.map(({ id }, bid) => ({
    id,
    acceptedMw: denoised(values[model.procurement.accepted[bid]]),
  }));
  const shortages = model.balances.map(({ zone, reserve: { product, direction }, shortages: variables }) => {
    const mw = denoised(sumOf(variables, (variable) => values[variable]));
    return { zone: hubs[zone].code, product, direction, mw };
  });
  return {
    allocations: allocations.filter(({ mw }) => mw > 0),
    bidResults: bidResults.filter(({ acceptedMw }) => acceptedMw > 0),
    shortages: shortages.filter(({ mw }) => mw > 1e-6),
  };
}

/** The market-based allocation of one MTU (HCZCA methodology, Art. 21): capacity goes where it is worth the most. */
export function allocate(market: Market, settings: AllocationSettings, solver: Solver): Allocation {
  return Programme.with(solver, (programme) => {
    const model = addAllocationModel(programme, market, settings);
    const values = solveAims(programme, model)?.values;
    if (!values) throw explainInfeasibility(market);
    const duals = clearingDuals(programme, market, model, values);
    const allocated = Float64Array.from(model.use.allocated, (variable) => denoised(values[variable]));
    const rises = model.network.rises.map(({ variable, percentPerUnit }) => values[variable] * percentPerUnit);
    const limitPercent = denoised(settings.limitPercent + Math.max(0, ...rises));
    return {
      energy: energyOutcome(market, model, values, duals),
      allocated,
      ...volumeResults(market, model, values),
      ...reserveResults(market, model, { values, duals, allocated, limitPercent, maxPrice: settings.maxPrice }),
      procurementCost: denoised(market.hours * valueOf(model.procurement.cost, values)),
      limitPercent,
    };
  });
}
