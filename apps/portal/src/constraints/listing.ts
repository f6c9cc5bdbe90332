import type { ReactNode } from 'react';

export interface ListColumn<Row> {
  /** In the address, when the list is sorted by it. */
  readonly name: string;
  readonly title: string;
  /** A column with a unit holds figures. */
  readonly unit?: string;
  /** The least, in pixels. */
  readonly width: number;
  readonly valueOf: (row: Row) => string | number | null | undefined;
  readonly cell?: (row: Row) => ReactNode;
}

const NAMES = new Intl.Collator('en', { numeric: true });

/** `sort` is a column's name, after a `-` for descending. Empty cells come last either way. */
export function sorted<Row>(rows: readonly Row[], columns: readonly ListColumn<Row>[], sort: string): readonly Row[] {
  const column = columns.find(({ name }) => name === sort.replace(/^-/, ''));
  if (!column) return rows;
  const sign = sort.startsWith('-') ? -1 : 1;
  return rows
    .map((row) => ({ row, value: column.valueOf(row) ?? null }))
    .sort(({ value: a }, { value: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : NAMES.compare(String(a), String(b)));
    })
    .map(({ row }) => row);
}

const RECORD = /(?:"[^"]*"|[^"\n])+/g;
const FIELD = /((?:"[^"]*"|[^",])*),/g;

function fieldsOf(record: string): string[] {
  return Array.from(`${record},`.matchAll(FIELD), ([, field]) =>
    field.startsWith('"') ? field.slice(1, -1).replaceAll('""', '"') : field,
  );
}

/** The lines of the service's own file for some rows, in their order. So a download has all columns and PTDFs. */
export function csvOfRows<Row>(csv: string, keys: readonly (keyof Row & string)[], rows: readonly Row[]): string {
  const [header = '', ...records] = csv.match(RECORD) ?? [];
  const places = keys.map((key) => fieldsOf(header).indexOf(key));
  const byKey = new Map(
    records.map((record) => {
      const fields = fieldsOf(record);
      return [JSON.stringify(places.map((place) => fields[place])), record];
    }),
  );
  const lines = rows.map((row) => byKey.get(JSON.stringify(keys.map((key) => row[key]))));
  if (lines.includes(undefined)) throw new Error('the published rows have changed; load the page again');
  return `${[header, ...lines].join('\n')}\n`;
}
