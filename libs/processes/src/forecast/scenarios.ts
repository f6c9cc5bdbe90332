import { couple, SIDES } from '@tieline/allocation';
import type { ForecastInput, MarketCapacity } from '@tieline/allocation';
import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import { actualEnergyBidsTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { MissingInputError } from '../inputs/grid';
import { beforeAllocation, givenCapacityOf, hasCapacity } from '../market/market-capacity';
import { inMtu } from '../process';
import type { Progress } from '../process';
import { withResultsOf } from '../stages';

/** The study with its capacities before any allocation. Those that it does not bring are calculated from its grid. */
export async function withCapacities(study: Study, progress?: Progress): Promise<Study> {
  return beforeAllocation(await withResultsOf(study, 'ntc', progress));
}

function capacityOf(study: Study, mtu: Mtu): MarketCapacity | undefined {
  if (!hasCapacity(study)) return undefined;
  try {
    return givenCapacityOf(study, mtu).capacity;
  } catch (error) {
    if (error instanceof MissingInputError) return undefined;
    throw error;
  }
}

/** The share of the allocation limit that a scenario withholds, so that a border which is nearly full has a value. */
const WITHHELD_SHARE_OF_LIMIT = 0.5;

function reduced(capacity: MarketCapacity, limitPercent: number): MarketCapacity {
  const less = (mw: number) => (mw > 0 ? mw * (1 - (WITHHELD_SHARE_OF_LIMIT * limitPercent) / 100) : mw);
  const { ntc, lta, flowBased } = capacity;
  const inner = flowBased && { ...flowBased, ram: flowBased.ram.map(less) };
  return { ...capacity, ntc: ntc?.map(less), lta: lta?.map(less), flowBased: inner };
}

/** The day-ahead market of an MTU, for the curves of an earlier day. */
export function clearingOf(study: Study, mtu: Mtu, solver: Solver): ForecastInput['clear'] {
  const whole = inMtu(mtu, () => capacityOf(study, mtu));
  if (!whole) {
    study.warn('without capacities, the analogues give only mean volumes, which underrate the value of capacity');
    return undefined;
  }
  const capacity = reduced(whole, study.settings.allocation.limitPercent);
  return (curves, day) => {
    const energyBids = [...curves].flatMap(([code, own]) => {
      const zone = capacity.region.hubs.findIndex((hub) => hub.code === code && hub.kind !== 'internal-hub');
      const bids = SIDES.flatMap((side) => own[side].map((step) => ({ ...step, zone, side })));
      if (zone >= 0 || bids.length === 0) return bids;
      const file = study.table(actualEnergyBidsTable)?.origin?.file ?? actualEnergyBidsTable.name;
      throw new InputError(`${code} has bids on ${day}, but is no zone of the capacities`, { file });
    });
    const search = { gapEur: 0, budget: { seconds: study.settings.allocation.timeBudgetSeconds } };
    const [{ prices }] = inMtu(mtu, () => couple([{ hours: 1, capacity, energyBids }], solver, search));
    return new Map(prices.map(({ zone, price, netPosition }) => [zone, { price, netPosition }]));
  };
}
