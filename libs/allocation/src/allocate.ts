import type { BorderValues } from '@tieline/market';
import { extremeDuals, narrowToCone, Programme } from '@tieline/numerics';
import type { Solution, Solver, Term } from '@tieline/numerics';
import { allocationAims } from './aims';
import { clear } from './clearing';
import { energyOutcome, midwayDuals } from './energy-outcome';
import type { EnergyOutcome } from './energy-outcome';
import { limitNoticesOf, limitUseOf } from './limit-notices';
import type { AllocationSettings, Market, SearchOptions, SearchReport } from './market';
import { marketValueRows, marketValuesOf } from './market-values';
import { addAllocationModel } from './model/allocation-model';
import type { AllocationModel } from './model/allocation-model';
import { BidDecisions } from './model/bid-decisions';
import { explainInfeasibility } from './model/day-ahead-model';
import { addRamping } from './model/ramping';
import { nearTheMargin } from './near-the-margin';
import { rejectedBidsOf } from './rejected-bids';
import { reservePrices } from './reserve-prices';
import type { ReservePrices } from './reserve-prices';
import { reserveResults } from './reserve-results';
import { inSteps } from './sloped-bids';
import { solvedMtu } from './solved-mtu';
import type { SolvedMtu } from './solved-mtu';

/** The results for one MTU. */
export interface Allocation extends ReturnType<typeof reserveResults>, ReturnType<typeof explanations> {
  readonly energy: EnergyOutcome;
  readonly allocated: BorderValues;
  /** The highest limit that is applied. */
  readonly limitPercent: number;
  /** Of all the MTUs that are cleared together. */
  readonly search: SearchReport;
}

/** Why the outcome is as it is. */
function explanations(mtu: SolvedMtu, prices: ReservePrices) {
  const marketValues = marketValuesOf(mtu, prices);
  return {
    marketValues: marketValueRows(marketValues),
    rejectedBids: rejectedBidsOf(mtu, prices, marketValues),
    limitUse: limitUseOf(mtu),
    limitNotices: limitNoticesOf(mtu),
  };
}

/** Narrows the optimal duals to those with the least sum of reserve prices. */
function leastReservePrices(
  programme: Programme,
  cost: readonly Term[],
  models: readonly AllocationModel[],
  priced: Solution,
) {
  narrowToCone(programme, priced);
  const balances = models.flatMap((model) => model.balances.map(({ constraint }) => constraint));
  const least = extremeDuals(programme, cost, balances, 'least');
  if (!least) throw new Error('Reserve prices have no lower bound');
  narrowToCone(programme, least);
  return least;
}

function allocateSteps(
  markets: readonly Market[],
  settings: AllocationSettings,
  solver: Solver,
  options: SearchOptions,
) {
  return Programme.with(solver, (programme): Allocation[] => {
    const bids = { energy: new BidDecisions(programme), reserves: new BidDecisions(programme) };
    const parts: number[] = [];
    const models = markets.map((market) => {
      parts.push(programme.variables.lower.length);
      return addAllocationModel(programme, market, settings, bids);
    });
    addRamping(programme, markets, models);
    const aims = allocationAims(models);
    const cleared = clear(programme, aims, bids.energy.minimums, {
      ...options,
      parts,
      ladders: [...bids.energy.ladders, ...bids.reserves.ladders],
      hours: markets[0].hours,
    });
    if (!cleared) throw explainInfeasibility(markets);
    const { values, priced, ...search } = cleared;
    const duals = midwayDuals(
      programme,
      aims.cost,
      leastReservePrices(programme, aims.cost, models, priced),
      markets,
      models,
    );
    const mtus = markets.map((market, at) => solvedMtu({ market, model: models[at], settings, values, duals }));
    return reservePrices(mtus).map((prices, at) => {
      const { market, model, allocated, limits } = mtus[at];
      const applied = limits.length > 0 ? limits.map(({ limitPercent }) => limitPercent) : [settings.limitPercent];
      return {
        ...{
          energy: energyOutcome(market, model, values, duals),
          allocated,
          limitPercent: Math.max(...applied),
          search,
        },
        ...reserveResults(mtus[at], prices),
        ...explanations(mtus[at], prices),
      };
    });
  });
}

/**
 * Gives capacity to whatever values it most, over consecutive MTUs that blocks or ramps may join (HCZCA methodology,
 * Art. 13 and 21). The two processes differ only in their inputs.
 */
export function allocate(
  markets: readonly Market[],
  settings: AllocationSettings,
  solver: Solver,
  options: SearchOptions,
): Allocation[] {
  return nearTheMargin(markets, solver, (own) =>
    inSteps(
      own,
      (stepped) => allocateSteps(stepped, settings, solver, options),
      ({ energy }) => energy,
    ),
  );
}
