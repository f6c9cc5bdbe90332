import { joined } from '@tieline/market';
import { narrowToCone, Programme } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import { clear } from './clearing';
import { energyOutcome, midwayDuals } from './energy-outcome';
import type { EnergyOutcome } from './energy-outcome';
import type { EnergyMarket, SearchOptions, SearchReport } from './market';
import { BidDecisions } from './model/bid-decisions';
import { addDayAheadMarket, explainInfeasibility } from './model/day-ahead-model';
import { addRamping } from './model/ramping';
import { inSteps } from './sloped-bids';

export interface Coupling extends EnergyOutcome {
  /** Of all the MTUs that are cleared together. */
  readonly search: SearchReport;
}

function coupleSteps(markets: readonly EnergyMarket[], solver: Solver, options: SearchOptions): Coupling[] {
  return Programme.with(solver, (programme) => {
    const bids = new BidDecisions(programme);
    const models = markets.map((market) => addDayAheadMarket(programme, market, bids));
    addRamping(programme, markets, models);
    const cost = joined(models.map(({ energy }) => energy.cost));
    const cleared = clear(programme, { lastResorts: [], cost, tieBreakers: [] }, bids.minimums, {
      ...options,
      ladders: bids.ladders,
      hours: markets[0].hours,
    });
    if (!cleared) throw explainInfeasibility(markets);
    const { values, priced, ...search } = cleared;
    narrowToCone(programme, priced);
    const duals = midwayDuals(programme, cost, priced, markets, models);
    return markets.map((market, at) => ({ ...energyOutcome(market, models[at], values, duals), search }));
  });
}

/** Clears the day-ahead market for the greatest surplus, over consecutive MTUs that blocks or ramps may join. */
export function couple(markets: readonly EnergyMarket[], solver: Solver, options: SearchOptions): Coupling[] {
  return inSteps(
    markets,
    (stepped) => coupleSteps(stepped, solver, options),
    (result) => result,
  );
}
