import { range, unique } from '@tieline/market';
import { cellOf, flatColumns, keyOf } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { resultOf } from '../studies/assembly';
import type { Source, Stored } from '../threads/stored';

/** Below this, two figures count as the same. */
const TOLERANCE = 1e-6;
const LARGEST_SHOWN = 10;

export interface CellDifference {
  readonly mtu: string | null;
  readonly key: string;
  readonly column: string;
  readonly first: string | null;
  readonly second: string | null;
  /** Second less first, where both are numbers. */
  readonly difference: number | null;
}

export interface TableDifference {
  readonly table: string;
  readonly onlyInFirst: number;
  readonly onlyInSecond: number;
  readonly changedRows: number;
  readonly sameRows: number;
  readonly largest: CellDifference[];
}

/** Rows are matched by their key, or by their words where the table has none, and then by their order. */
function rowsByName(table: Table | undefined): Map<string, { index: number; key: string }> {
  const rows = new Map<string, { index: number; key: string }>();
  if (!table) return rows;
  const { definition, columns } = table;
  const words = Object.keys(definition.columns).filter(
    (name) => definition.columns[name].type !== 'number' && !definition.columns[name].optional,
  );
  const seen = new Map<string, number>();
  for (const index of range(table.length)) {
    const key = definition.key ? keyOf(table, index) : words.map((name) => cellOf(columns[name], index)).join(', ');
    const name = `${cellOf(columns.mtu, index)} ${key}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    rows.set(`${name} ${seen.get(name)}`, { index, key });
  }
  return rows;
}

function differenceOf(name: string, first: Table | undefined, second: Table | undefined): TableDifference {
  const [ours, theirs] = [first, second].map(rowsByName);
  const cells = [first, second].map(
    (table) => new Map((table ? flatColumns(table) : []).map(({ header, cellAt }) => [header, cellAt])),
  );
  const headers = unique(cells.flatMap((own) => [...own.keys()]));
  const size = ({ difference }: CellDifference) => Math.abs(difference ?? 0);
  let largest: CellDifference[] = [];
  let [matched, changedRows] = [0, 0];
  for (const [rowName, { index, key }] of ours) {
    const twin = theirs.get(rowName);
    if (!twin) continue;
    matched++;
    const changes = headers.flatMap((column): CellDifference[] => {
      const [a, b] = [cells[0].get(column)?.(index) ?? null, cells[1].get(column)?.(twin.index) ?? null];
      const difference = typeof a === 'number' && typeof b === 'number' ? b - a : null;
      if (difference === null ? a === b : Math.abs(difference) <= TOLERANCE) return [];
      const mtu = (cells[0].get('mtu')?.(index) ?? null) as string | null;
      return [
        { mtu, key, column, first: a === null ? null : String(a), second: b === null ? null : String(b), difference },
      ];
    });
    if (changes.length === 0) continue;
    changedRows++;
    largest = [...largest, ...changes].sort((a, b) => size(b) - size(a)).slice(0, LARGEST_SHOWN);
  }
  return {
    table: name,
    onlyInFirst: ours.size - matched,
    onlyInSecond: theirs.size - matched,
    changedRows,
    sameRows: matched - changedRows,
    largest,
  };
}

export function compare(runs: readonly [Source, Source], stored: Stored): TableDifference[] {
  return unique(runs.flatMap(({ tables }) => tables)).map((name) => {
    const [first, second] = runs.map(({ runId, tables }) =>
      tables.includes(name) ? resultOf(stored, runId, name) : undefined,
    );
    return differenceOf(name, first, second);
  });
}
