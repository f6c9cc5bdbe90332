import { allocate as optimise } from '@tieline/allocation';
import type { Allocation } from '@tieline/allocation';
import { sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { stamped } from '../process';
import { faultOf } from '../spread';
import { onActualBids } from './actual-bids';
import { bySegment } from './clearing-part';
import { energyTables, flowTables } from './couple';
import { MARKET_CAPACITY_TABLES } from './market-capacity';
import { marketsOf } from './markets';
import type { StudyMarket } from './markets';
import { searchColumns } from './segments';
import type { Segment } from './segments';
import { procuredBidsOf } from './procured-bids';

const { actualEnergyBidsTable, energyBidsTable, reserveBidsTable, reserveDemandTable, tableOf } = tables;

export const BID_TABLES = [energyBidsTable, reserveBidsTable];

/** The co-optimised process clears the actual energy bids, where the study has them beside the forecast. */
export function withBidsOfProcess(study: Study): Study {
  const isCoOptimised = study.settings.allocation.process === 'co-optimised';
  return isCoOptimised && study.has(actualEnergyBidsTable) ? onActualBids(study) : study;
}

export function mtusOfAllocation(study: Study): Mtu[] {
  return study.mtus([...BID_TABLES, reserveDemandTable, tables.sharingTable, ...MARKET_CAPACITY_TABLES]);
}

function summaryRow({ mtu, fallbackCause, missing }: StudyMarket, result: Allocation) {
  const { energy, procurementCost, limitPercent, shortages, reservePrices, exchanges } = result;
  const { energySurplus, congestionIncome } = energy;
  return {
    ...{ mtu, procurementCost, limitPercent, fallbackCause: fallbackCause ?? null },
    ...(missing ? {} : { energySurplus, congestionIncome, welfare: energySurplus - procurementCost }),
    fallback: shortages.length > 0 || fallbackCause !== undefined,
    bspSurplus: sumOf(reservePrices, ({ bspSurplus }) => bspSurplus),
    tsoSurplus: sumOf(reservePrices, ({ tsoSurplus }) => tsoSurplus),
    reserveCongestionIncome: sumOf(exchanges, (row) => row.congestionIncome),
  };
}

function resultTables(study: Study, segment: Segment, own: StudyMarket, result: Allocation, solver: Solver): Table[] {
  const { mtu, market, given, missing, fallbackCause } = own;
  if (fallbackCause) study.warn(`in ${mtu} the zones procure locally, with no allocation: ${fallbackCause}`);
  const left = given?.after(
    missing ? new Float64Array(given.capacity.region.borders.length) : result.allocated,
    'kept',
  );
  // A co-optimised run is the day-ahead market itself.
  const isFinal = study.settings.allocation.process === 'co-optimised';
  return [
    tableOf(tables.allocationsTable, stamped(mtu, result.allocations)),
    tableOf(tables.exchangesTable, stamped(mtu, result.exchanges)),
    tableOf(tables.reservePricesTable, stamped(mtu, result.reservePrices)),
    tableOf(tables.bidResultsTable, stamped(mtu, result.bidResults)),
    procuredBidsOf(study, mtu, result.bidResults),
    tableOf(tables.shortagesTable, stamped(mtu, result.shortages)),
    tableOf(tables.summaryTable, [{ ...summaryRow(own, result), ...searchColumns(study, segment, result.search) }]),
    ...(missing ? [] : energyTables(mtu, result.energy)),
    ...(left?.tables() ?? []),
    ...(left && !missing && (isFinal || market.capacity.ntc)
      ? flowTables(mtu, left.capacity, result.energy, solver)
      : []),
    tableOf(tables.platformCapacitiesTable, stamped(mtu, result.platformCapacities)),
    tableOf(tables.limitUseTable, stamped(mtu, result.limitUse)),
    tableOf(tables.limitNoticesTable, stamped(mtu, result.limitNotices)),
    tableOf(tables.marketValuesTable, stamped(mtu, result.marketValues)),
    tableOf(tables.rejectedBidsTable, stamped(mtu, result.rejectedBids)),
  ];
}

/** Shares cross-zonal capacity between energy and reserves, by the market-based or the co-optimised process. */
export const { process: allocate, part: ALLOCATE_PART } = bySegment({
  name: 'allocate',
  bidTables: BID_TABLES,
  prepare: withBidsOfProcess,
  mtusOf: mtusOfAllocation,
  clear(study, segment, solver) {
    const markets = marketsOf(study, segment);
    const allocations = optimise(
      markets.map(({ market }) => market),
      study.settings.allocation,
      solver,
      segment.search,
    );
    return {
      tables: markets.flatMap((own, at) => resultTables(study, segment, own, allocations[at], solver)),
      lacks: markets.flatMap(({ missing }) => (missing ? faultOf(missing) : [])),
    };
  },
});
