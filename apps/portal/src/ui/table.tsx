import { formatNumber } from '@tieline/report/charts';
import type { ReactNode } from 'react';

export interface Column<Row> {
  readonly title: string;
  /** A column with a unit holds figures, and is set to the right. A count has the unit `''`. */
  readonly unit?: string;
  readonly cell: (row: Row) => ReactNode;
}

export function figureColumn<Row>(
  title: string,
  unit: string,
  valueOf: (row: Row) => number | null | undefined,
  decimals: 0 | 1 | 2 = 0,
): Column<Row> {
  return { title, unit, cell: (row) => formatNumber(valueOf(row) ?? null, decimals) };
}

/** For up to some hundred rows. It scrolls sideways on a phone, also by keyboard. */
export function Table<Row>({
  label,
  columns,
  rows,
}: {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
}) {
  const alignOf = ({ unit }: Column<Row>) => (unit === undefined ? undefined : 'figure');
  return (
    <div className="scroll" role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, at) => (
              <th key={at} scope="col" className={alignOf(column)}>
                {column.title}
                {column.unit && <small>{column.unit}</small>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, place) => (
            <tr key={place}>
              {columns.map((column, at) => (
                <td key={at} className={alignOf(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
