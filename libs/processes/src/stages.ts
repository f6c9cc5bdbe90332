import * as tables from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { dayAhead } from './day-ahead/day-ahead';
import { domain } from './domain';
import { hasCnecs } from './inputs/cnecs/cnec-list';
import { hasGrid } from './inputs/grid';
import { loadFlow } from './load-flow';
import { allocate } from './market/allocate';
import { coverageOf, onActualBids } from './market/actual-bids';
import { couple } from './market/couple';
import { hasCapacity } from './market/market-capacity';
import { ntc } from './ntc/ntc';
import type { Process, Progress, Step } from './process';
import type { Spread } from './spread';

const { constraintsTable, corridorsTable, energyBidsTable, ntcTable } = tables;

export interface Stage {
  readonly name: string;
  readonly process: Process;
  /** Whether the study, with the results so far, has this step's inputs. */
  readonly applies: (study: Study, done: readonly string[]) => boolean;
  /** Derives inputs from the results so far. */
  readonly prepare?: (study: Study, original: Study) => Table[];
  /** Whether a study brings what later steps need of this one. Default: they need nothing. */
  readonly isGiven?: (study: Study) => boolean;
}

/** Then the allocation has cleared the day-ahead market too. */
export function isCoOptimised(study: Study, done: readonly string[]): boolean {
  return done.includes('allocate') && study.settings.allocation.process === 'co-optimised';
}

export function hasActualBids(study: Study): boolean {
  return study.mtus([energyBidsTable]).every(coverageOf(study, tables.actualEnergyBidsTable));
}

/** From the grid to the day-ahead market. */
export const DAY_AHEAD_STAGES: readonly Stage[] = [
  { name: 'load-flow', process: loadFlow, applies: (study) => hasGrid(study) && !hasCnecs(study) },
  {
    name: 'day-ahead',
    process: dayAhead,
    applies: (study) => hasGrid(study) && hasCnecs(study) && !study.has(corridorsTable),
    isGiven: hasCapacity,
  },
  {
    name: 'ntc',
    process: ntc,
    applies: (study) => study.has(corridorsTable) && (hasGrid(study) || !study.has(ntcTable)),
    isGiven: hasCapacity,
  },
  {
    name: 'domain',
    process: domain,
    applies: (study, done) => study.has(constraintsTable) && !done.includes('day-ahead'),
  },
  {
    name: 'allocate',
    process: allocate,
    applies: (study) =>
      hasCapacity(study) && (study.has(tables.reserveBidsTable) || study.has(tables.reserveDemandTable)),
    isGiven: (study) => study.has(tables.allocationsTable),
  },
  {
    name: 'couple',
    process: (study, progress, spread) => couple(hasActualBids(study) ? onActualBids(study) : study, progress, spread),
    applies: (study, done) => hasCapacity(study) && study.has(energyBidsTable) && !isCoOptimised(study, done),
    isGiven: (study) => study.has(tables.pricesTable),
  },
];

/** Runs the stages that the study has inputs for. Each sees the results of those before it. */
export async function runStages(
  study: Study,
  stages: readonly Stage[],
  progress?: Progress,
  spread?: Spread,
): Promise<{ steps: Step[]; study: Study }> {
  const steps: Step[] = [];
  let current = study;
  for (const { name, process, applies, prepare } of stages) {
    if (
      !applies(
        current,
        steps.map((step) => step.name),
      )
    )
      continue;
    current = current.with(prepare?.(current, study) ?? []);
    const results = await process(current, progress, spread);
    steps.push({ name, tables: results });
    current = current.with(results);
  }
  return { steps, study: current };
}

/** The study with the results up to a step. Those that it does not bring are calculated, where it has their inputs. */
export async function withResultsOf(
  study: Study,
  last: 'ntc' | 'allocate' | 'couple',
  progress?: Progress,
): Promise<Study> {
  const upToLast = DAY_AHEAD_STAGES.slice(0, DAY_AHEAD_STAGES.findIndex(({ name }) => name === last) + 1);
  return (
    await runStages(
      study,
      upToLast.filter(({ isGiven }) => isGiven?.(study) === false),
      progress,
    )
  ).study;
}
