import { couple as clear, positionsInDomain, scheduledExchanges } from '@tieline/allocation';
import type { Coupling, EnergyMarket, EnergyOutcome, MarketCapacity } from '@tieline/allocation';
import { flowOn } from '@tieline/capacity';
import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { borderRows, borderValues } from '../inputs/border-rows';
import { inMtu, stamped } from '../process';
import { onActualBids } from './actual-bids';
import { energyBidsOf } from './bids';
import { bySegment } from './clearing-part';
import { rampsOf } from './limits';
import { givenCapacityOf, MARKET_CAPACITY_TABLES } from './market-capacity';
import { followsOn, searchColumns } from './segments';
import type { Segment } from './segments';

const { actualEnergyBidsTable, allocationsTable, energyBidsTable, tableOf } = tables;

export function energyTables(mtu: Mtu, { prices, shadowPrices, bidResults }: EnergyOutcome): Table[] {
  return [
    tableOf(tables.pricesTable, stamped(mtu, prices)),
    tableOf(tables.shadowPricesTable, stamped(mtu, shadowPrices)),
    ...(bidResults.length > 0 ? [tableOf(tables.energyBidResultsTable, stamped(mtu, bidResults))] : []),
  ];
}

/** The schedules, and the flows of Core day-ahead methodology, Art. 25(2)(g). */
export function flowTables(mtu: Mtu, capacity: MarketCapacity, outcome: EnergyOutcome, solver: Solver): Table[] {
  const { region, flowBased } = capacity;
  const schedules = scheduledExchanges(capacity, outcome, solver);
  const scheduled = tableOf(tables.scheduledExchangesTable, schedules ? borderRows(mtu, region, schedules) : []);
  if (!flowBased) return [scheduled];
  const positions = positionsInDomain(capacity, outcome);
  const flows = flowBased.ids.map((id, row) => {
    const mw = flowOn(flowBased, row, positions);
    return { mtu, id, mw, margin: flowBased.ram[row] - mw };
  });
  return [scheduled, tableOf(tables.marketFlowsTable, flows)];
}

export function energyMarketOf(
  study: Study,
  { mtus }: Segment,
  at: number,
  capacity: MarketCapacity,
  linked?: ReadonlySet<string>,
): EnergyMarket {
  const ramps = rampsOf(study, mtus[at], capacity);
  return {
    hours: study.settings.mtuMinutes / 60,
    capacity,
    energyBids: energyBidsOf(study, mtus[at], capacity.region, linked),
    ramps: followsOn(study, mtus[at - 1], mtus[at]) ? ramps : undefined,
  };
}

/** Capacity that is allocated to balancing is not there for energy. It is taken off once. */
function capacityForEnergy(study: Study, mtu: Mtu): MarketCapacity {
  const given = givenCapacityOf(study, mtu);
  if (!study.has(allocationsTable)) return given.capacity;
  return given.after(borderValues(given.capacity.region, study.rows(allocationsTable, mtu)), 'replaced').capacity;
}

export function coupleSegment(
  study: Study,
  segment: Segment,
  solver: Solver,
): (Coupling & { capacity: MarketCapacity })[] {
  const markets = segment.mtus.map((mtu, at) =>
    inMtu(mtu, () => energyMarketOf(study, segment, at, capacityForEnergy(study, mtu))),
  );
  return clear(markets, solver, segment.search).map((outcome, at) => ({ ...outcome, capacity: markets[at].capacity }));
}

/** Clears the day-ahead market on NTCs, on a flow-based domain, or on both. */
export const { process: couple, part: COUPLE_PART } = bySegment({
  name: 'couple',
  bidTables: [energyBidsTable],
  prepare: (given) => (!given.has(energyBidsTable) && given.has(actualEnergyBidsTable) ? onActualBids(given) : given),
  mtusOf: (study) => study.mtus([energyBidsTable, ...MARKET_CAPACITY_TABLES]),
  clear: (study, segment, solver) => ({
    tables: coupleSegment(study, segment, solver).flatMap((outcome, at) => {
      const { energySurplus, congestionIncome, capacity, search } = outcome;
      const mtu = segment.mtus[at];
      return [
        ...energyTables(mtu, outcome),
        tableOf(tables.summaryTable, [
          { mtu, energySurplus, congestionIncome, ...searchColumns(study, segment, search) },
        ]),
        ...flowTables(mtu, capacity, outcome, solver),
      ];
    }),
  }),
});
