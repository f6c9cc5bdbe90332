import { InputError } from '@tieline/market';
import {
  constraintsTable,
  corridorsTable,
  energyBidsTable,
  initialConstraintsTable,
  ntcTable,
  reserveBidsTable,
  reserveDemandTable,
} from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { allocate } from './market/allocate';
import { balancing } from './balancing';
import { couple } from './market/couple';
import { dayAhead } from './day-ahead/day-ahead';
import { domain } from './domain';
import { intoBalancing, intoIntraday, knowsAllocated } from './hand-over';
import { hasCnecs } from './inputs/cnecs/cnec-list';
import { hasGrid } from './inputs/grid';
import { intraday } from './intraday';
import { loadFlow } from './load-flow';
import { ntc } from './ntc/ntc';
import type { Process, Progress, Step } from './process';
import { remedialWelfare } from './remedial-actions/welfare';

interface Stage {
  readonly name: string;
  readonly process: Process;
  /** Whether the study, with the results so far, has this step's inputs. */
  readonly applies: (study: Study, done: readonly string[]) => boolean;
  /** Derives inputs from the results so far. */
  readonly prepare?: (study: Study, original: Study) => Study;
}

const hasCapacity = (study: Study) => study.has(constraintsTable) || study.has(ntcTable);

/** Then the allocation has cleared the day-ahead market too. */
const isCoOptimised = (study: Study, done: readonly string[]) =>
  done.includes('allocate') && study.settings.allocation.process === 'co-optimised';

const STAGES: readonly Stage[] = [
  { name: 'load-flow', process: loadFlow, applies: (study) => hasGrid(study) && !hasCnecs(study) },
  {
    name: 'day-ahead',
    process: dayAhead,
    applies: (study) => hasGrid(study) && hasCnecs(study) && !study.has(corridorsTable),
  },
  { name: 'ntc', process: ntc, applies: (study) => study.has(corridorsTable) },
  {
    name: 'domain',
    process: domain,
    applies: (study, done) => study.has(constraintsTable) && !done.includes('day-ahead'),
  },
  {
    name: 'allocate',
    process: allocate,
    applies: (study) => hasCapacity(study) && (study.has(reserveBidsTable) || study.has(reserveDemandTable)),
  },
  {
    name: 'couple',
    process: couple,
    applies: (study, done) => hasCapacity(study) && study.has(energyBidsTable) && !isCoOptimised(study, done),
  },
  {
    name: 'remedial-welfare',
    process: remedialWelfare,
    applies: (study, done) =>
      done.includes('day-ahead') && done.includes('couple') && study.has(initialConstraintsTable),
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

/** Every step that the study has inputs for, in order. Each step sees the results of those before it. */
export async function runStudy(study: Study, progress?: Progress): Promise<Step[]> {
  const steps: Step[] = [];
  let current = study;
  for (const { name, process, applies, prepare } of STAGES) {
    const done = steps.map((step) => step.name);
    if (!applies(current, done)) continue;
    current = prepare?.(current, study) ?? current;
    const tables = await process(current, progress);
    steps.push({ name, tables });
    current = current.with(tables);
  }
  if (steps.length === 0) throw new InputError('nothing to run: the study needs a grid, a domain, or NTCs with bids');
  return steps;
}
