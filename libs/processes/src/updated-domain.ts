import { EmptyDomainError, withRows } from '@tieline/capacity';
import type { FlowBasedDomain } from '@tieline/capacity';
import { range } from '@tieline/market';
import type { Mtu, Region } from '@tieline/market';
import { constraintsTable, tableOf } from '@tieline/tables';
import type { NewRow, PtdfMatrix, Study } from '@tieline/tables';
import { presolveListed } from './capacity-tables';

/** One MTU's rows, their PTDFs over the region's hubs, and the PTDFs as they are published. */
export interface UpdatedDomain {
  readonly region: Region;
  readonly rows: readonly NewRow<typeof constraintsTable>[];
  readonly ptdf: Float64Array;
  readonly published: PtdfMatrix;
}

/** The constraints table with its presolved flags, and the rows that constrain. */
export function presolvedTable(study: Study, mtu: Mtu, { region, rows, ptdf, published }: UpdatedDomain) {
  const places = range(rows.length).filter((row) => rows[row].cnec !== false);
  const listed = { region, ptdf, ids: rows.map(({ id }) => id), ram: Float64Array.from(rows, ({ ram }) => ram) };
  const domain: FlowBasedDomain = withRows(listed, places);
  let isPresolved: (place: number) => boolean | null = () => null;
  try {
    ({ isPresolved } = presolveListed(domain, places));
  } catch (error) {
    // Earlier markets may have used virtual margin that is gone now. The ATCs are defined all the same.
    if (!(error instanceof EmptyDomainError)) throw error;
    study.warn(`in ${mtu} ${error.message}`);
  }
  const flagged = rows.map((row, place) => Object.assign({ ...row }, { mtu, presolved: isPresolved(place) }));
  return { domain, table: tableOf(constraintsTable, flagged, published) };
}
