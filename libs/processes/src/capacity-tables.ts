import { maxExchanges, netPositionLimits, presolve, withRows } from '@tieline/capacity';
import type { CrossZonalCapacity, FlowBasedDomain } from '@tieline/capacity';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import { atcTable, maxExchangesTable, netPositionLimitsTable, tableOf } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { borderRows } from './inputs/region';
import { stamped } from './process';

/** Presolves the rows that constrain, which stand at `places` among all the rows that are listed. */
export function presolveListed(domain: FlowBasedDomain, places: readonly number[]) {
  const kept = presolve(domain);
  const keptPlaces = new Set(kept.map((row) => places[row]));
  return { presolved: withRows(domain, kept), isPresolved: (place: number) => keptPlaces.has(place) };
}

export function limitTables(mtu: Mtu, capacity: CrossZonalCapacity, solver: Solver): Table[] {
  return [
    tableOf(netPositionLimitsTable, stamped(mtu, netPositionLimits(capacity))),
    tableOf(maxExchangesTable, stamped(mtu, maxExchanges(capacity, solver))),
  ];
}

export function atcTableOf(mtu: Mtu, region: Region, atcs: BorderValues): Table {
  const rows = borderRows(mtu, region, atcs).map((row) => ({ ...row, mw: Number.isFinite(row.mw) ? row.mw : null }));
  return tableOf(atcTable, rows);
}
