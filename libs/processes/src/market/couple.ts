import { couple as clear } from '@tieline/allocation';
import type { Coupling, EnergyOutcome, MarketCapacity } from '@tieline/allocation';
import { flowOn } from '@tieline/capacity';
import type { Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import {
  allocationsTable,
  energyBidsTable,
  marketFlowsTable,
  pricesTable,
  scheduledExchangesTable,
  shadowPricesTable,
  summaryTable,
  tableOf,
} from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { energyMarketOf } from './inputs/bids';
import { borderRows, borderValues } from './inputs/border-rows';
import { givenCapacityOf, MARKET_CAPACITY_TABLES } from './inputs/market-capacity';
import { eachMtu, stamped } from './process';
import type { Process } from './process';

export function priceTables(mtu: Mtu, { prices, shadowPrices }: EnergyOutcome): Table[] {
  return [tableOf(pricesTable, stamped(mtu, prices)), tableOf(shadowPricesTable, stamped(mtu, shadowPrices))];
}

/** Capacity that is allocated to balancing is not there for energy. It is taken off once. */
function capacityForEnergy(study: Study, mtu: Mtu): MarketCapacity {
  const given = givenCapacityOf(study, mtu);
  if (!study.has(allocationsTable)) return given.capacity;
  const { region, flowBased, lta } = given.capacity;
  const allocated = borderValues(region, study.rows(allocationsTable, mtu));
  const { capacity } = given.after(allocated, 'replaced');
  // Else the hull with the LTA domain would offer the reserved capacity again.
  return flowBased && lta
    ? { ...capacity, lta: lta.map((mw, border) => Math.max(0, mw - allocated[border])) }
    : capacity;
}

/** The schedules, and the flows of Core day-ahead methodology, Art. 25(2)(g). */
function flowTables(mtu: Mtu, { region, flowBased }: MarketCapacity, { schedules, netPositions }: Coupling): Table[] {
  const flows = flowBased?.ids.map((id, row) => {
    const mw = flowOn(flowBased, row, netPositions);
    return { mtu, id, mw, margin: flowBased.ram[row] - mw };
  });
  const scheduled = tableOf(scheduledExchangesTable, schedules ? borderRows(mtu, region, schedules) : []);
  return flows ? [scheduled, tableOf(marketFlowsTable, flows)] : [scheduled];
}

export function coupleMtu(study: Study, mtu: Mtu, solver: Solver): Coupling & { capacity: MarketCapacity } {
  const capacity = capacityForEnergy(study, mtu);
  return { ...clear(energyMarketOf(study, mtu, capacity), solver), capacity };
}

/** Clears the day-ahead market on NTCs or on a flow-based domain. */
export const couple: Process = async (study, progress) => {
  const solver = await loadSolver();
  return eachMtu('couple', study.mtus([energyBidsTable, ...MARKET_CAPACITY_TABLES]), progress, (mtu) => {
    const outcome = coupleMtu(study, mtu, solver);
    const { energySurplus, congestionIncome, capacity } = outcome;
    return [
      ...priceTables(mtu, outcome),
      tableOf(summaryTable, [{ mtu, energySurplus, congestionIncome }]),
      ...flowTables(mtu, capacity, outcome),
    ];
  });
};
