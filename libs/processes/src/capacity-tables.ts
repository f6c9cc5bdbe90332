import { maxExchanges, netPositionLimits, presolve, withRows } from '@tieline/capacity';
import type { CrossZonalCapacity, Extraction, FlowBasedDomain } from '@tieline/capacity';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import {
  atcTable,
  limitingConstraintsTable,
  maxExchangesTable,
  netPositionLimitsTable,
  ntcTable,
  ptdfThresholdsTable,
  statusTable,
  tableOf,
} from '@tieline/tables';
import type { PtdfMatrix, Row, Study, Table } from '@tieline/tables';
import { borderRows } from './inputs/border-rows';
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

export function ptdfMatrix({ region, ptdf }: Pick<FlowBasedDomain, 'region' | 'ptdf'>): PtdfMatrix {
  return { hubs: region.hubs.map(({ code }) => code), values: ptdf };
}

/** For each row, the threshold of its own or else the study's (Core balancing methodology, Art. 9(4)). */
export function ptdfThresholdsOf(study: Study, mtu: Mtu, { ids }: FlowBasedDomain): number[] {
  const rows = study.rows(ptdfThresholdsTable, mtu);
  const known = new Set(rows.length > 0 ? ids : []);
  for (const { id, at } of rows) if (!known.has(id)) study.warn(`"${id}" does not constrain in some MTU`, at);
  const own = new Map(rows.map(({ id, threshold }) => [id, threshold]));
  return ids.map((id) => own.get(id) ?? study.settings.ptdfThreshold);
}

function boundedRows(mtu: Mtu, region: Region, values: BorderValues) {
  return borderRows(mtu, region, values).map((row) => ({ ...row, mw: Number.isFinite(row.mw) ? row.mw : null }));
}

export function atcTables(mtu: Mtu, region: Region, { atcs, limiting }: Extraction): Table[] {
  return [
    tableOf(atcTable, boundedRows(mtu, region, atcs)),
    tableOf(
      limitingConstraintsTable,
      limiting.map((id) => ({ mtu, id })),
    ),
  ];
}

export function ntcTableOf(mtu: Mtu, region: Region, ntc: BorderValues): Table {
  return tableOf(ntcTable, boundedRows(mtu, region, ntc));
}

/** A fallback with a cause is also a warning. */
export function statusOf(study: Study, mtu: Mtu, method: Row<typeof statusTable>['method'], cause?: string): Table {
  if (cause !== undefined) study.warn(`${mtu} falls back (${method}): ${cause}`);
  return tableOf(statusTable, [{ mtu, method, detail: cause ?? null }]);
}
