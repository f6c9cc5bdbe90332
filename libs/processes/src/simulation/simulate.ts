import { groupBy } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import { tradingDayOf } from '../market/segments';
import type { Process } from '../process';
import { mtusOfSimulation, stagesOf } from './inputs';
import { Ledger } from './ledger';
import { resultTables } from './result-tables';
import { scenariosOf } from './scenarios';
import { TradingDay } from './trading-day';

/** What allocating capacity to balancing is worth, against no exchange (HCZCA methodology, Art. 18(8), 26(7)(h)). */
export const simulate: Process = async (study, progress) => {
  const solver = await loadSolver();
  const mtus = mtusOfSimulation(study);
  const stages = await stagesOf(study, mtus, progress);
  const scenarios = scenariosOf(study.settings).map((own) => ({ ...own, ledger: new Ledger(solver, study.warn) }));
  const lacking: Error[] = [];
  let done = 0;
  for (const [day, own] of groupBy(mtus, tradingDayOf)) {
    const trading = new TradingDay(stages, own, solver);
    lacking.push(...trading.lacking);
    if (lacking.length === mtus.length) throw lacking[0];
    for (const scenario of scenarios) {
      progress?.(`simulate ${day}, ${scenario.name}`, done, mtus.length);
      for (const outcome of trading.outcomes(scenario)) scenario.ledger.add(day, outcome);
    }
    done += own.length;
  }
  progress?.('simulate', done, mtus.length);
  return resultTables(scenarios, { isPerfect: stages.isPerfect, synthetic: study.settings.synthetic });
};
