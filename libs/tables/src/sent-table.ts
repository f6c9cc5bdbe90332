import { withOwnDefinition } from './catalogue';
import type { Cell } from './definition';
import type { ColumnValues, Table } from './table';

/** Each word once, and for each row its place among them. */
interface CodedColumn {
  readonly words: readonly Cell[];
  readonly codes: Uint32Array;
}

/** A table on its way to another thread, which would otherwise get a string of its own for every cell. */
export interface SentTable extends Omit<Table, 'columns'> {
  readonly columns: readonly (readonly [name: string, values: ColumnValues | CodedColumn | undefined])[];
}

const FEWEST_ROWS = 1000;
/** A column that has this many words, and hardly repeats one, is sent as it is. */
const MOST_WORDS = 4096;

function coded(cells: readonly Cell[]): CodedColumn | undefined {
  const codeOf = new Map<Cell, number>();
  const codes = new Uint32Array(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const known = row > 0 && cells[row] === cells[row - 1] ? codes[row - 1] : codeOf.get(cells[row]);
    codes[row] = known ?? codeOf.size;
    if (known !== undefined) continue;
    if (codeOf.set(cells[row], codeOf.size).size > MOST_WORDS && 2 * codeOf.size > row) return undefined;
  }
  return { words: [...codeOf.keys()], codes };
}

function cellsOf({ words, codes }: CodedColumn): Cell[] {
  const cells = new Array<Cell>(codes.length);
  for (let row = 0; row < codes.length; row++) cells[row] = words[codes[row]];
  return cells;
}

export function sentTable(table: Table): SentTable {
  const columns = Object.entries(table.columns).map(([name, values]) => {
    const isWorthIt = values && !(values instanceof Float64Array) && table.length >= FEWEST_ROWS;
    return [name, (isWorthIt && coded(values)) || values] as const;
  });
  return { ...table, columns };
}

export function receivedTable(sent: SentTable): Table {
  const columns = sent.columns.map(
    ([name, values]) => [name, values && 'codes' in values ? cellsOf(values) : values] as const,
  );
  return withOwnDefinition({ ...sent, columns: Object.fromEntries(columns) });
}
