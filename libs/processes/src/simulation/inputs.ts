import { dayOf, InputError, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { onActualBids } from '../market/actual-bids';
import { mtusOfAllocation } from '../market/allocate';
import type { Progress } from '../process';
import { withResultsOf } from '../stages';

const { actualEnergyBidsTable, allocationLimitsTable, energyBidsTable } = tables;

/** The study as each stage of a scenario sees it. */
export interface Stages {
  /** The forecast bids, without links. */
  readonly forecast: Study;
  /** The actual bids, with their links. */
  readonly actual: Study;
  readonly isPerfect: boolean;
}

const withActualBids = (study: Study) => (study.has(actualEnergyBidsTable) ? onActualBids(study) : study);

/** The study's MTUs from `simulation.from` to `simulation.to`. */
export function mtusOfSimulation(study: Study): Mtu[] {
  const { from, to } = study.settings.simulation;
  if (from && to && from > to) throw new InputError(`the first day, ${from}, is after the last, ${to}`);
  const actual = withActualBids(study);
  actual.require(energyBidsTable);
  const all = mtusOfAllocation(actual);
  if (!from && !to) return all;
  if (all[0] === UNDATED) throw new InputError('the study is undated, so it has no days to choose from');
  const days = all.map(dayOf);
  const chosen = all.filter((_, at) => (!from || days[at] >= from) && (!to || days[at] <= to));
  if (chosen.length > 0) return chosen;
  throw new InputError(`no MTU is on the chosen days: the study runs from ${days[0]} to ${days[days.length - 1]}`);
}

export async function stagesOf(given: Study, mtus: Mtu[], progress?: Progress): Promise<Stages> {
  if (!given.has(tables.reserveBidsTable) || !given.has(tables.reserveDemandTable)) {
    throw new InputError('a simulation needs reserve-bids and reserve-demand, or --synthetic-bids to draw them');
  }
  if (given.has(allocationLimitsTable)) given.warn('allocation-limits is not used: each scenario has its own limit');
  const chosen = given.with([], mtus[0] === UNDATED ? {} : { mtus });
  const study = (await withResultsOf(chosen, 'ntc', progress)).without([allocationLimitsTable]);
  const isPerfect = !study.has(energyBidsTable) || !study.has(actualEnergyBidsTable);
  const actual = withActualBids(study);
  const { allocation } = study.settings;
  return {
    forecast: (isPerfect ? actual : study).with([], { allocation: { ...allocation, process: 'market-based' } }),
    actual: actual.with([], { allocation: { ...allocation, process: 'co-optimised' } }),
    isPerfect,
  };
}
