import {
  allocationsTable,
  atcTable,
  constraintsTable,
  curativeCnecsTable,
  exchangesTable,
  ltaDomainTable,
  maxExchangesTable,
  netPositionLimitsTable,
  ntcTable,
  pricesTable,
  remedialActionsTable,
  reservePricesTable,
  shadowPricesTable,
  statusTable,
  summaryTable,
} from '@tieline/tables';
import type { TableDefinition } from '@tieline/tables';

export interface PublishedTable {
  /** The field of `Query`. */
  readonly field: string;
  /** The GraphQL type of a row. */
  readonly rowName: string;
  /** The step of the run that gives the table. */
  readonly step: string;
  readonly definition: TableDefinition;
  readonly description: string;
}

function publish(step: string, definition: TableDefinition, field: string, rowName: string, note?: string) {
  return { step, definition, field, rowName, description: [definition.meaning, note].filter(Boolean).join(' ') };
}

const BEFORE = 'As calculated day-ahead, before any capacity is allocated to balancing.';
const AFTER = 'As left for energy once capacity is allocated to balancing.';
const ON_FORECAST = 'As the allocation found them, on the forecast energy bids.';
const INTRADAY = 'As calculated for the intraday market.';
const BALANCING = 'As updated for the balancing platforms after intraday gate closure.';
const COUPLED = 'From the day-ahead coupling, on the capacity left for energy.';

/** All that is public. A table that is not listed, such as `bidResults` with its bid ids, cannot be reached. */
export const PUBLISHED_TABLES: readonly PublishedTable[] = [
  publish('day-ahead', constraintsTable, 'domain', 'Constraint', BEFORE),
  publish('day-ahead', ltaDomainTable, 'ltaDomain', 'LtaLimit'),
  publish('day-ahead', statusTable, 'calculationStatus', 'CalculationStatus'),
  publish('day-ahead', netPositionLimitsTable, 'netPositionLimits', 'NetPositionLimit', BEFORE),
  publish('day-ahead', maxExchangesTable, 'maxExchanges', 'MaxExchange', BEFORE),
  publish('day-ahead', atcTable, 'atcs', 'Atc', BEFORE),
  publish('day-ahead', remedialActionsTable, 'remedialActions', 'RemedialAction'),
  publish('day-ahead', curativeCnecsTable, 'curativeCnecs', 'CurativeCnec'),
  publish('allocate', allocationsTable, 'allocations', 'Allocation'),
  publish('allocate', exchangesTable, 'reserveExchanges', 'ReserveExchange'),
  publish('allocate', reservePricesTable, 'reservePrices', 'ReservePrice'),
  publish('allocate', summaryTable, 'allocationSummary', 'Summary', ON_FORECAST),
  publish('allocate', constraintsTable, 'domainAfterAllocation', 'Constraint', AFTER),
  publish('couple', pricesTable, 'prices', 'Price', COUPLED),
  publish('couple', shadowPricesTable, 'shadowPrices', 'ShadowPrice', COUPLED),
  publish('couple', summaryTable, 'couplingSummary', 'Summary', COUPLED),
  publish('intraday', constraintsTable, 'intradayDomain', 'Constraint', INTRADAY),
  publish('intraday', atcTable, 'intradayAtcs', 'Atc', INTRADAY),
  publish('balancing', constraintsTable, 'balancingDomain', 'Constraint', BALANCING),
  publish('balancing', atcTable, 'balancingAtcs', 'Atc', BALANCING),
  publish('balancing', ntcTable, 'balancingNtcs', 'Ntc', BALANCING),
];
