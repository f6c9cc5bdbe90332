import { sumOf } from '@tieline/market';
import { findTable, rowsOf } from '@tieline/tables';
import type { Row, Table, TableDefinition } from '@tieline/tables';

/** The lines that a table gives a summary, under the table's name. */
export type Description = readonly [name: string, describe: (table: Table) => string[]];

export function fromRows<D extends TableDefinition>(
  definition: D,
  describe: (rows: Row<D>[]) => string[],
): Description {
  return [definition.name, (table) => describe(rowsOf(table as Table<D>))];
}

/** Gives the rows of any table among some results. One that is not there has none. */
export function rowsIn(results: readonly Table[]) {
  return <D extends TableDefinition>(definition: D): Row<D>[] => {
    const table = findTable(results, definition);
    return table ? rowsOf(table) : [];
  };
}

export const mean = <R>(rows: readonly R[], valueOf: (row: R) => number) => sumOf(rows, valueOf) / rows.length;
export const lowest = (values: readonly number[]) => values.reduce((a, b) => Math.min(a, b), Infinity);
export const highest = (values: readonly number[]) => values.reduce((a, b) => Math.max(a, b), -Infinity);
