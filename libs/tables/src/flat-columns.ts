import { columnsOf } from './definition';
import type { Cell } from './definition';
import { cellOf } from './table';
import type { ColumnValues, Table } from './table';

/** A row's cell stands in `values` at `offset + row * stride`. */
export interface FlatColumn {
  readonly header: string;
  readonly values: ColumnValues;
  readonly offset: number;
  readonly stride: number;
  readonly cellAt: (row: number) => Cell;
}

function flatColumn(header: string, values: ColumnValues, offset = 0, stride = 1): FlatColumn {
  return { header, values, offset, stride, cellAt: (row) => cellOf(values, offset + row * stride) };
}

/** The columns as a file shows them, with one for each hub's PTDF. */
export function flatColumns({ definition, columns, ptdf }: Table): FlatColumn[] {
  const own = Object.keys(columnsOf(definition)).flatMap((name) => {
    const values = columns[name];
    return values ? [flatColumn(name, values)] : [];
  });
  const factors = ptdf?.hubs.map((hub, place, hubs) => flatColumn(`ptdf_${hub}`, ptdf.values, place, hubs.length));
  return [...own, ...(factors ?? [])];
}
