import { InputError } from '@tieline/market';
import { constraintsTable, initialConstraintsTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { balancing } from './balancing';
import { validateForecast } from './forecast-validation/validate-forecast';
import { intoBalancing, intoIntraday, knowsAllocated } from './hand-over';
import { intraday } from './intraday';
import { onActualBids } from './market/actual-bids';
import type { Progress, Step } from './process';
import { remedialWelfare } from './remedial-actions/welfare';
import type { Spread } from './spread';
import { DAY_AHEAD_STAGES, hasActualBids, isCoOptimised, runStages } from './stages';
import type { Stage } from './stages';

export const STAGES: readonly Stage[] = [
  ...DAY_AHEAD_STAGES,
  {
    name: 'remedial-welfare',
    process: (study, progress) => remedialWelfare(hasActualBids(study) ? onActualBids(study) : study, progress),
    applies: (study, done) =>
      done.includes('day-ahead') && done.includes('couple') && study.has(initialConstraintsTable),
  },
  {
    name: 'validate-forecast',
    process: validateForecast,
    applies: (study, done) => done.includes('allocate') && done.includes('couple') && hasActualBids(study),
  },
  {
    name: 'intraday',
    process: intraday,
    applies: (study, done) =>
      study.has(constraintsTable) && knowsAllocated(study, done.includes('couple') || isCoOptimised(study, done)),
    prepare: intoIntraday,
  },
  { name: 'balancing', process: balancing, applies: (_, done) => done.includes('intraday'), prepare: intoBalancing },
];

/** Every step that the study has inputs for, in order. */
export async function runStudy(study: Study, progress?: Progress, spread?: Spread): Promise<Step[]> {
  const { steps } = await runStages(study, STAGES, progress, spread);
  if (steps.length === 0) throw new InputError('nothing to run: the study needs a grid, a domain, or NTCs with bids');
  return steps;
}
