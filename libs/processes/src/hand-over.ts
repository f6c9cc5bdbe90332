import { groupBy, sumOf, UNDATED } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { BorderTable, Study, Table } from '@tieline/tables';

const { allocatedIntradayTable, allocatedTable, constraintsTable, remainingTable, tableOf } = tables;

function sumOfExchanges(
  study: Study,
  result: BorderTable,
  parts: readonly BorderTable[],
  mtus: readonly string[],
): Table {
  const rows = mtus.flatMap((mtu) => {
    const borders = groupBy(
      parts.flatMap((part) => study.rows(part, mtu)),
      ({ from, to }) => `${from}\n${to}`,
    );
    return [...borders.values()].map((own) => ({
      mtu,
      from: own[0].from,
      to: own[0].to,
      mw: sumOf(own, ({ mw }) => mw),
    }));
  });
  return tableOf(result, rows);
}

function mtusOf(study: Study, definition: tables.TableDefinition): string[] {
  return [...new Set(study.allRows(definition).map(({ mtu }) => mtu ?? UNDATED))];
}

/** Whether `run` knows what is allocated. A market outcome without schedules would be offered a second time. */
export function knowsAllocated(study: Study, isCoupled: boolean): boolean {
  if (study.has(allocatedTable) || study.has(allocatedIntradayTable)) return true;
  if (!isCoupled) return false;
  const scheduled = new Set(mtusOf(study, tables.scheduledExchangesTable));
  if (mtusOf(study, tables.pricesTable).every((mtu) => scheduled.has(mtu))) return true;
  study.warn("intraday and balancing are left out: the region's borders cannot carry the market's net positions");
  return false;
}

/**
 * What intraday starts from in `run`. The study's own `allocatedIntraday` or `allocated` holds. Without them, the
 * allocated capacity is the day-ahead market's schedules and the long-term nominations.
 */
export function intoIntraday(study: Study): Table[] {
  const mtus = mtusOf(study, tables.scheduledExchangesTable);
  if (study.has(allocatedIntradayTable))
    return [{ ...study.require(allocatedIntradayTable), definition: allocatedTable }];
  if (study.has(allocatedTable)) return [];
  const domain = study.require(constraintsTable);
  const { fltn, ftotalLtn } = domain.columns;
  // Nominations join the schedules only where both they and their flows are known. Else they just stay off the RAM.
  const countsNominations = fltn !== undefined && study.has(tables.ltnTable);
  const parts = [tables.scheduledExchangesTable, ...(countsNominations ? [tables.ltnTable] : [])];
  // Their flow is off the RAM already, so for the back-up it moves from `fltn` to `fallocated`.
  const flows = countsNominations
    ? { fallocated: fltn, fltn: undefined, ftotalLtn: undefined }
    : { fallocated: undefined, fltn, ftotalLtn };
  const counted = { ...domain, columns: { ...domain.columns, ...flows } };
  return [counted, sumOfExchanges(study, allocatedTable, parts, mtus)];
}

/** What balancing starts from: the capacity allocated at gate closure, and intraday's ATCs less its trades as the fallback. */
export function intoBalancing(study: Study, original: Study): Table[] {
  const mtus = mtusOf(study, tables.statusTable);
  const atGateClosure =
    original.has(allocatedIntradayTable) && original.has(allocatedTable)
      ? original.require(allocatedTable)
      : sumOfExchanges(study, allocatedTable, [allocatedTable, tables.intradayTradesTable], mtus);
  if (study.has(remainingTable)) return [atGateClosure];
  const remaining = mtus.flatMap((mtu) => {
    const trades = study.rows(tables.intradayTradesTable, mtu);
    const traded = (from: string, to: string) =>
      sumOf(trades, (row) => (row.from === from && row.to === to ? row.mw : 0));
    return study
      .rows(tables.atcTable, mtu)
      .map(({ from, to, mw }) => ({ mtu, from, to, mw: (mw ?? 0) - traded(from, to) }));
  });
  return [atGateClosure, tableOf(remainingTable, remaining)];
}
