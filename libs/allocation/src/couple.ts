import type { BorderValues, NetPositions } from '@tieline/market';
import { narrowToCone, Programme, valueOf } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import { energyOutcome, midwayDuals } from './energy-outcome';
import type { EnergyOutcome } from './energy-outcome';
import { denoised } from './market';
import type { EnergyMarket } from './market';
import { addDayAheadMarket, explainInfeasibility } from './model/day-ahead-model';
import { scheduledExchanges } from './schedules';

export interface Coupling extends EnergyOutcome {
  /** For every hub, the ends of HVDC links too. */
  readonly netPositions: NetPositions;
  readonly schedules: BorderValues | undefined;
}

/** Clears the day-ahead market of one MTU for the greatest surplus. */
export function couple(market: EnergyMarket, solver: Solver): Coupling {
  return Programme.with(solver, (programme) => {
    const model = addDayAheadMarket(programme, market);
    const optimum = programme.minimise(model.energy.cost);
    if (typeof optimum === 'string') throw explainInfeasibility(market);
    narrowToCone(programme, optimum);
    const duals = midwayDuals(programme, model.energy.cost, optimum, { market, model });
    const { values } = optimum;
    const { network } = model;
    const netPositions = Float64Array.from(network.netPositions, (terms) => valueOf(terms, values));
    const schedules = network.exchanges
      ? Float64Array.from(network.exchanges, (term) => denoised(Math.max(0, valueOf([term], values))))
      : scheduledExchanges(market.capacity.region, netPositions, solver);
    return { ...energyOutcome(market, model, values, duals), netPositions, schedules };
  });
}
