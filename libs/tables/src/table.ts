import { cached, InputError, range, UNDATED, unique } from '@tieline/market';
import type { Place } from '@tieline/market';
import { columnsOf } from './definition';
import type { Cell, NewRow, Row, TableDefinition } from './definition';

/** Numbers are kept in a typed array, where NaN stands for an empty cell. */
export type ColumnValues = Float64Array | readonly Cell[];

/** Zone-to-slack PTDFs, row after row. */
export interface PtdfMatrix {
  readonly hubs: readonly string[];
  readonly values: Float64Array;
}

/** The file that a table was read from, and each row's line or record number there. */
export interface Origin {
  readonly file: string;
  readonly counts: 'line' | 'row';
  readonly numbers: ArrayLike<number>;
  /** How long each row holds, where the file says so. */
  readonly minutes?: number;
}

/** A table, column by column. It is plain data, and can be sent to a worker as it is. */
export interface Table<D extends TableDefinition = TableDefinition> {
  readonly definition: D;
  readonly length: number;
  /** Only the columns that are present. */
  readonly columns: Readonly<Partial<Record<string, ColumnValues>>>;
  readonly ptdf?: PtdfMatrix;
  readonly origin?: Origin;
}

export function cellOf(values: ColumnValues | undefined, index: number): Cell {
  const cell = values ? values[index] : null;
  return Number.isNaN(cell) ? null : cell;
}

function packColumn(type: string, length: number, cellAt: (index: number) => Cell): ColumnValues {
  if (type !== 'number') return range(length).map(cellAt);
  const values = new Float64Array(length);
  for (let index = 0; index < length; index++) values[index] = (cellAt(index) ?? NaN) as number;
  return values;
}

type AnyRecord = Readonly<Partial<Record<string, Cell>>>;

/** The cells of one column as they are collected, and whether any row has given one. */
interface Slot {
  readonly name: string;
  readonly numbers?: Float64Array;
  readonly cells?: Cell[];
  isGiven: boolean;
}

/** Rows mostly have the same keys in the same order, so each key's slot is looked for where the last row had it. */
function collect(definition: TableDefinition, records: readonly AnyRecord[], slotOf: (name: string) => Slot): void {
  const slots: Slot[] = [];
  const countsNull = !definition.hasPtdf;
  for (let index = 0; index < records.length; index++) {
    const record = records[index];
    let place = 0;
    for (const name in record) {
      const slot = place < slots.length && slots[place].name === name ? slots[place] : (slots[place] = slotOf(name));
      place++;
      const cell = record[name];
      if (cell === undefined) continue;
      if (cell !== null || countsNull) slot.isGiven = true;
      if (slot.cells) slot.cells[index] = cell === UNDATED && name === 'mtu' ? null : cell;
      else if (!slot.numbers) continue;
      else if (cell === null || Number.isFinite(cell)) slot.numbers[index] = (cell ?? NaN) as number;
      else throw new Error(`${definition.name}.${name} is ${cell}`);
    }
  }
}

/** Like `tableOf`, where each row comes in parts, one from each layer. A later layer's cell replaces an earlier one's. */
export function tableOfLayers<D extends TableDefinition>(
  definition: D,
  layers: readonly [readonly NewRow<D>[], ...(readonly Partial<NewRow<D>>[])[]],
  ptdf?: PtdfMatrix,
): Table<D> {
  const { length } = layers[0];
  const defined = new Map(Object.entries(columnsOf(definition)));
  const slots = new Map<string, Slot>();
  const slotOf = (name: string) =>
    cached(slots, name, () => {
      const type = defined.get(name)?.type;
      const numbers = type === 'number' ? new Float64Array(length).fill(NaN) : undefined;
      const cells = type && !numbers ? new Array<Cell>(length).fill(null) : undefined;
      return { name, numbers, cells, isGiven: false };
    });
  for (const records of layers) collect(definition, records as readonly AnyRecord[], slotOf);
  const columns: Record<string, ColumnValues | undefined> = {};
  for (const [name, { optional }] of defined) {
    if (slots.get(name)?.isGiven || !optional || length === 0)
      columns[name] = slotOf(name).numbers ?? slotOf(name).cells;
  }
  if (ptdf?.values.includes(Infinity) || ptdf?.values.includes(-Infinity))
    throw new Error(`${definition.name} has an infinite PTDF`);
  return { definition, length, columns, ptdf };
}

/**
 * Builds a table from rows. A number that is not finite is a fault of ours, and never reaches a result. A domain
 * leaves out those of its many columns that are empty throughout.
 */
export function tableOf<D extends TableDefinition>(
  definition: D,
  rows: readonly NewRow<D>[],
  ptdf?: PtdfMatrix,
): Table<D> {
  return tableOfLayers(definition, [rows], ptdf);
}

export function placeOf({ origin, definition }: Table, index: number): Place {
  if (!origin) return { file: definition.name, row: index + 1 };
  const { file, counts, numbers } = origin;
  return counts === 'line' ? { file, line: numbers[index] } : { file, row: numbers[index] };
}

export function rowsOf<D extends TableDefinition>(table: Table<D>, indexes = range(table.length)): Row<D>[] {
  const defaults = Object.entries(columnsOf(table.definition)).map(([name, column]) => [name, column.default ?? null]);
  const empty = Object.fromEntries([...defaults, ['at', null], ['index', 0]]) as Record<string, unknown>;
  const rows = indexes.map((index) => {
    const row = { ...empty };
    row.at = placeOf(table, index);
    row.index = index;
    return row;
  });
  for (const name in columnsOf(table.definition)) {
    const values = table.columns[name];
    for (let at = 0; values && at < rows.length; at++) {
      const cell = values[indexes[at]];
      if ((cell ?? null) !== null && !Number.isNaN(cell)) rows[at][name] = cell;
    }
  }
  return rows as Row<D>[];
}

/** An error that points at one cell of a row. */
export function cellError<R extends { readonly at: Place }>(
  row: R,
  column: keyof R & string,
  reason: string,
): InputError {
  return new InputError(reason, { ...row.at, column });
}

/** The PTDFs of some rows for some hubs. A hub that the table lacks gives NaN. */
export function selectPtdf({ hubs, values }: PtdfMatrix, indexes: readonly number[], wanted = hubs): PtdfMatrix {
  const places = wanted.map((hub) => hubs.indexOf(hub));
  const selected = new Float64Array(indexes.length * places.length);
  let next = 0;
  for (const index of indexes) {
    for (const place of places) selected[next++] = place < 0 ? NaN : values[index * hubs.length + place];
  }
  return { hubs: wanted, values: selected };
}

export function selectRows<D extends TableDefinition>(table: Table<D>, indexes: readonly number[]): Table<D> {
  const { definition, ptdf, origin } = table;
  const columns = Object.entries(columnsOf(definition)).flatMap(([name, { type }]) => {
    const values = table.columns[name];
    return values ? [[name, packColumn(type, indexes.length, (at) => values[indexes[at]])] as const] : [];
  });
  return {
    definition,
    length: indexes.length,
    columns: Object.fromEntries(columns),
    ptdf: ptdf && selectPtdf(ptdf, indexes),
    origin: origin && { ...origin, numbers: indexes.map((index) => origin.numbers[index]) },
  };
}

function joinNumbers(parts: readonly Float64Array[]): Float64Array {
  const joined = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let next = 0;
  for (const part of parts) {
    joined.set(part, next);
    next += part.length;
  }
  return joined;
}

/** One table after another. A column or hub that only some of them have is empty in the others. */
export function concatTables<D extends TableDefinition>(definition: D, tables: readonly Table<D>[]): Table<D> {
  const parts = tables.filter(({ length }) => length > 0);
  if (parts.length === 0) return tables.at(0) ?? tableOf(definition, []);
  const columns: Record<string, ColumnValues> = {};
  for (const [name, { type }] of Object.entries(columnsOf(definition))) {
    if (!parts.some((part) => part.columns[name])) continue;
    const values = parts.map((part) => part.columns[name] ?? packColumn(type, part.length, () => null));
    columns[name] =
      type === 'number' ? joinNumbers(values as Float64Array[]) : ([] as Cell[]).concat(...(values as Cell[][]));
  }
  const hubs = unique(parts.flatMap(({ ptdf }) => ptdf?.hubs ?? []));
  const ptdfOf = ({ ptdf = { hubs: [], values: new Float64Array() }, length }: Table) =>
    ptdf.hubs.length === hubs.length && ptdf.hubs.every((hub, place) => hub === hubs[place])
      ? ptdf.values
      : selectPtdf(ptdf, range(length), hubs).values;
  return {
    definition,
    length: parts.reduce((length, part) => length + part.length, 0),
    columns,
    ptdf: hubs.length > 0 ? { hubs, values: joinNumbers(parts.map(ptdfOf)) } : undefined,
  };
}

/** Joins the tables of one name, in the order in which the names first occur. */
export function mergeTables(tables: readonly Table[]): Table[] {
  return unique(tables.map(({ definition }) => definition)).map((definition) =>
    concatTables(
      definition,
      tables.filter((table) => table.definition === definition),
    ),
  );
}

export function findTable<D extends TableDefinition>(tables: readonly Table[], definition: D): Table<D> | undefined {
  return tables.find((table): table is Table<D> => table.definition.name === definition.name);
}
