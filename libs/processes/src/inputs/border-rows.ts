import { didYouMean, findBorder, findHub } from '@tieline/market';
import type { BorderValues, Mtu, Place, Region } from '@tieline/market';
import { cellError } from '@tieline/tables';

interface BorderRow {
  readonly from: string;
  readonly to: string;
  readonly at: Place;
}

export function hubOfRow<Column extends string>(
  region: Region,
  row: Record<Column, string> & { readonly at: Place },
  column: Column,
): number {
  const code = row[column];
  const hub = findHub(region, code);
  if (hub >= 0) return hub;
  const codes = region.hubs.map((known) => known.code);
  throw cellError(row, column, `"${code}" is not a zone of the region${didYouMean(code, codes)}`);
}

export function checkZone<Column extends string>(
  row: Record<Column, string> & { at: Place },
  column: Column,
  known: readonly string[],
) {
  if (known.includes(row[column])) return;
  throw cellError(
    row,
    column,
    `"${row[column]}" is no zone of the grid or the zones table${didYouMean(row[column], known)}`,
  );
}

export function borderOfRow(region: Region, row: BorderRow): number {
  for (const column of ['from', 'to'] as const) hubOfRow(region, row, column);
  const border = findBorder(region, row.from, row.to);
  if (border < 0) throw cellError(row, 'to', `${row.from} and ${row.to} have no border in the region`);
  return border;
}

/** The rows' MW by oriented border. Rows for one border add up, and a missing direction is 0. */
export function borderValues(region: Region, rows: readonly (BorderRow & { readonly mw: number })[]): BorderValues {
  const values = new Float64Array(region.borders.length);
  for (const row of rows) if (row.mw !== 0) values[borderOfRow(region, row)] += row.mw;
  return values;
}

/** A row for every oriented border. */
export function borderRows(mtu: Mtu, region: Region, values: BorderValues) {
  return region.borders.map(({ from, to }, border) => ({ mtu, from, to, mw: values[border] + 0 }));
}
