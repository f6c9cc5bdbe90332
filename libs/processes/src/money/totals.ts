import { inCents } from '@tieline/allocation';
import { compareText, groupBy, sumOf } from '@tieline/market';

/** One row for each key, in the keys' order, with the sums of `columns`. */
export function totalled<
  Key extends string,
  Column extends string,
  R extends Record<Key, string | null> & Record<Column, number>,
>(rows: readonly R[], keys: readonly Key[], columns: readonly Column[]): R[] {
  return [...groupBy(rows, (row) => keys.map((key) => row[key]).join('\n'))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, own]) => ({
      ...own[0],
      ...Object.fromEntries(columns.map((column) => [column, sumOf(own, (row) => row[column])])),
    }));
}

/** The rows with `columns` in whole cents, each adding up to its rounded total. */
export function toTheCent<Column extends string, R extends Record<Column, number>>(
  rows: readonly R[],
  columns: readonly Column[],
): R[] {
  const cents = columns.map((column) => inCents(rows.map((row) => row[column])));
  return rows.map((row, at) => ({
    ...row,
    ...Object.fromEntries(columns.map((column, place) => [column, cents[place][at] / 100])),
  }));
}

/** Takes the noise off a sum of whole cents. */
export function exactly(eur: number): number {
  return Math.round(100 * eur) / 100 + 0;
}
