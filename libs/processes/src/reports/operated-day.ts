import type { Mtu } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import { MissingInputError } from '../inputs/grid';
import type { Progress } from '../process';
import { STAGES } from '../run';
import { runStages } from '../stages';
import type { Stage } from '../stages';
import { REPORTED_TABLES } from './period';

export type CalculationName = Row<typeof tables.reductionsTable>['calculation'];

const FOR_ALLOCATION = ['day-ahead', 'ntc', 'allocate'];
const LATER_TIMEFRAMES = ['intraday', 'balancing'];
const CALCULATIONS: readonly CalculationName[] = ['day-ahead', 'ntc', 'intraday', 'balancing'];

/** One capacity calculation of a day. */
export interface Calculated {
  readonly name: CalculationName;
  /** The study with this calculation's results. */
  readonly results: Study;
  readonly mtus: readonly Mtu[];
}

/** A day as it was operated. */
export interface OperatedDay {
  readonly day: string;
  readonly mtus: readonly Mtu[];
  /** The study with the results up to the day-ahead market. */
  readonly market: Study;
  readonly calculations: readonly Calculated[];
  /** The inputs that some step lacked. */
  readonly gaps: readonly string[];
}

/** A step that lacks its input on this day is left out, and so is what builds on it. */
function tolerant(stage: Stage, failed: Map<string, string>): Stage {
  return {
    ...stage,
    applies: (study, done) =>
      stage.applies(
        study,
        done.filter((name) => !failed.has(name)),
      ),
    process: async (study, progress) => {
      try {
        return await stage.process(study, progress);
      } catch (error) {
        if (!(error instanceof MissingInputError)) throw error;
        failed.set(stage.name, `${stage.name}: ${error.message}`);
        return [];
      }
    },
  };
}

/** The calculations whose results the study brings. Without a table of reductions, it is unknown that there were none. */
function givenCalculations(study: Study): CalculationName[] {
  const isFlowBased = study.has(tables.constraintsTable);
  return [
    ...(isFlowBased && study.has(tables.validationReductionsTable) ? ['day-ahead' as const] : []),
    ...(study.has(tables.borderReductionsTable) ? [isFlowBased ? ('balancing' as const) : ('ntc' as const)] : []),
  ];
}

/** Runs the steps of `run` that the reports need. An allocation that the study brings is the one that was made. */
export async function operate(day: string, study: Study, withCapacity: boolean, progress?: Progress) {
  const canAllocate = study.has(tables.energyBidsTable) || study.settings.allocation.process === 'co-optimised';
  const names = [...FOR_ALLOCATION, ...(withCapacity ? ['couple', ...LATER_TIMEFRAMES] : [])].filter(
    (name) => name !== 'allocate' || (canAllocate && !study.has(tables.allocationsTable)),
  );
  const failed = new Map<string, string>();
  const stages = STAGES.filter(({ name }) => names.includes(name)).map((stage) => tolerant(stage, failed));
  const { steps } = await runStages(study, stages, progress);
  const mtus = study.mtus(REPORTED_TABLES);
  const calculations = CALCULATIONS.flatMap((name): Calculated[] => {
    const step = steps.find((own) => own.name === name && !failed.has(name));
    const isGiven = givenCalculations(study).includes(name);
    // The study's own reductions are what happened, and go before a later timeframe that is calculated without them.
    const results = step && !(isGiven && name === 'balancing') ? study.with(step.tables) : isGiven ? study : undefined;
    if (!results) return [];
    const capacities = name === 'day-ahead' ? tables.constraintsTable : tables.ntcTable;
    const hasData = (mtu: Mtu) =>
      results.rows(tables.statusTable, mtu).length > 0 || results.rows(capacities, mtu).length > 0;
    return [{ name, results, mtus: mtus.filter(hasData) }];
  });
  const upToMarket = steps.filter(({ name }) => !LATER_TIMEFRAMES.includes(name));
  const market = study.with(upToMarket.flatMap((step) => step.tables));
  return { day, mtus, market, calculations, gaps: [...failed.values()] } satisfies OperatedDay;
}
