import { groupBy, sumOf } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Table } from '@tieline/tables';
import type { Calculated, OperatedDay } from './operated-day';

const { tableOf } = tables;

function methodTables(day: string, { name: calculation, results, mtus }: Calculated): Table[] {
  const statuses = mtus.map((mtu) => {
    const status = results.rows(tables.statusTable, mtu).at(0);
    return { mtu, calculation, method: status?.method ?? null, detail: status?.detail ?? null };
  });
  const methods = [...groupBy(statuses, ({ method }) => method)].map(([method, { length }]) => ({
    ...{ day, calculation, method },
    mtus: length,
  }));
  const fallbacks = statuses.flatMap(({ method, ...row }) =>
    method && method !== 'calculated' ? [{ ...row, method }] : [],
  );
  return [tableOf(tables.calculationMethodsTable, methods), tableOf(tables.fallbacksTable, fallbacks)];
}

/** SEE balancing methodology, Art. 14(1). */
function ntcTables(day: string, { name: calculation, results, mtus }: Calculated): Table[] {
  const ntcs = mtus
    .flatMap((mtu) => results.rows(tables.ntcTable, mtu))
    .flatMap(({ from, to, mw, reserved }) => (mw === null ? [] : [{ from, to, mw: mw + (reserved ?? 0) }]));
  const offered = [...groupBy(ntcs, ({ from, to }) => `${from}\n${to}`).values()].map((own) => {
    const values = own.map(({ mw }) => mw);
    return {
      ...{ day, calculation, from: own[0].from, to: own[0].to, mtus: own.length },
      ...{ minMw: Math.min(...values), meanMw: sumOf(values, (mw) => mw) / own.length, maxMw: Math.max(...values) },
    };
  });
  const ttcs = mtus.flatMap((mtu) => results.rows(tables.ttcTable, mtu));
  const byLimit = groupBy(ttcs, (row) => [row.corridor, row.direction, row.limitedBy, row.limitingCnec].join('\n'));
  const limiting = [...byLimit.values()].map((own) => {
    const { corridor, direction, limitedBy, limitingCnec: id } = own[0];
    return { day, corridor, direction, limitedBy, id, mtus: own.length };
  });
  return [tableOf(tables.offeredCapacitiesTable, offered), tableOf(tables.limitingCnecsTable, limiting)];
}

/** How a day's capacities came about, and the NTCs that were offered. */
export function calculationsOf({ day, calculations }: OperatedDay): Table[] {
  return calculations.flatMap((own) => [
    ...methodTables(day, own),
    ...(own.name === 'ntc' || own.name === 'balancing' ? ntcTables(day, own) : []),
  ]);
}
