import * as tables from '@tieline/tables';
import type { Study, TableDefinition } from '@tieline/tables';
import { daysOf } from '../days';
import { BID_TABLES } from '../market/allocate';
import { MARKET_CAPACITY_TABLES } from '../market/market-capacity';
import { release } from '../market/release';
import type { Process, Progress } from '../process';
import { hasActualBids, withResultsOf } from '../stages';
import { joined, ledgerOf } from './ledger';
import type { Ledger } from './ledger';
import { monthTables } from './month-tables';

const PRICE_TABLES: readonly TableDefinition[] = [tables.pricesTable, tables.shadowPricesTable];
const DATED_TABLES = [
  ...[tables.allocationsTable, tables.exchangesTable, tables.savingsTable, tables.reservePricesTable],
  ...[tables.reserveDemandTable, ...PRICE_TABLES, ...BID_TABLES, ...MARKET_CAPACITY_TABLES],
];

async function withMarketResults(given: Study, progress?: Progress): Promise<Study> {
  const study = await withResultsOf(given, 'couple', progress);
  study.require(tables.allocationsTable);
  study.require(tables.exchangesTable);
  const brought = PRICE_TABLES.flatMap((definition) => given.table(definition) ?? []);
  const isForecast = study.settings.allocation.process === 'market-based' && study.has(tables.energyBidsTable);
  if (brought.length === 0 && isForecast && !hasActualBids(study)) {
    study.warn('there are no prices and no actual energy bids, so the foregone income rests on the forecast bids');
  }
  // The real prices stand, and never mix with those of a run on the forecast.
  return brought.length > 0 ? study.without(PRICE_TABLES).with(brought) : study;
}

/** The monthly settlement (HCZCA methodology, Art. 24 and 26(4)). Of each day only its totals and its releases are kept. */
export const settle: Process = async (study, progress) => {
  const days = daysOf(study, DATED_TABLES);
  const months = new Map<string | null, Ledger>();
  const releases: tables.Table[] = [];
  for (const [place, { day, open }] of days.entries()) {
    const given = open();
    given.require(tables.tsosTable);
    const own = await withMarketResults(given, progress);
    const mtus = own.mtus(DATED_TABLES);
    let done = 0;
    const step = `settle, day ${place + 1} of ${days.length}`;
    const released = own.has(tables.activationsTable) ? await release(own) : [];
    const ledger = await ledgerOf(own, mtus, released, (count) => progress?.(step, (done += count), mtus.length));
    releases.push(...released);
    const month = day?.slice(0, 7) ?? null;
    months.set(month, joined([months.get(month) ?? [], ledger].flat()));
  }
  return tables.mergeTables([
    ...[...months].flatMap(([month, ledger]) => monthTables(study, month, ledger)),
    ...releases,
  ]);
};
