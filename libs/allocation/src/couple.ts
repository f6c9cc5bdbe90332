import { narrowToCone, Programme } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import { energyOutcome, midwayDuals } from './energy-outcome';
import type { EnergyOutcome } from './energy-outcome';
import type { EnergyMarket } from './market';
import { addDayAheadMarket, explainInfeasibility } from './model/day-ahead-model';

/** Clears the day-ahead market of one MTU for the greatest surplus. */
export function couple(market: EnergyMarket, solver: Solver): EnergyOutcome {
  return Programme.with(solver, (programme) => {
    const model = addDayAheadMarket(programme, market);
    const optimum = programme.minimise(model.energy.cost);
    if (typeof optimum === 'string') throw explainInfeasibility(market);
    narrowToCone(programme, optimum);
    const duals = midwayDuals(programme, model.energy.cost, optimum, { market, model });
    return energyOutcome(market, model, optimum.values, duals);
  });
}
