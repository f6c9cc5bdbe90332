import type { Origin } from '../table';

/** A file's header and records, before any cell has been given a meaning. */
export interface Records {
  readonly header: readonly string[];
  readonly headerLine?: number;
  readonly records: readonly (readonly unknown[])[];
  readonly origin: Origin;
  /** The character between fields, where the file is text. */
  readonly separator?: string;
}

/** Whether a header names a column of the table that is being read. */
export type IsColumn = (header: string) => boolean;

/** A number that a sheet shows as a percentage: 0.7 for 70%, whatever unit its header names. */
export class Fraction {
  constructor(readonly value: number) {}
}

/** A reader's current row. The next row reuses the object. */
export interface RowView {
  /** Its line or record number. */
  readonly number: number;
  /** Why it cannot be read as a row at all. */
  readonly fault?: string;
  cell(position: number): unknown;
  /** The cell if it is a number of digits and this decimal mark alone, else NaN. It spares making a string. */
  plainNumber(position: number, markCode: number): number;
}

/** Like `Records`, for rows that are never all in memory. Each call of `rows` starts at the first. */
export interface RowSource extends Pick<Records, 'header' | 'headerLine' | 'separator'> {
  readonly origin: Omit<Origin, 'numbers'>;
  /** No fewer than there are. */
  readonly mostRows: number;
  /** What stands above the header. */
  readonly title?: string;
  rows(): Iterable<RowView>;
}

/** A row whose cells are values already. */
export function viewOf(number: number, cell: (position: number) => unknown): RowView {
  const plainNumber = (position: number) => {
    const value = cell(position);
    return typeof value === 'number' ? value : NaN;
  };
  return { number, cell, plainNumber };
}

export function sourceOf({ records, ...rest }: Records): RowSource {
  return {
    ...rest,
    mostRows: records.length,
    *rows() {
      for (const [index, record] of records.entries()) yield viewOf(rest.origin.numbers[index], (at) => record[at]);
    },
  };
}
