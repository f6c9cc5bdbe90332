import { InputError, startsAnMtu } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Row, TableDefinition } from './definition';
import { indexesByMtu } from './indexes-by-mtu';
import { keyOf } from './read/keys';
import { placeOf, rowsOf } from './table';
import type { ColumnValues, Table } from './table';

/** The rows that hold for every MTU are under null. */
type Indexes = ReadonlyMap<unknown, Uint32Array>;

/** One column may serve many tables: actual bids stand in for the forecast ones, and a period's for each day's. */
const indexesByColumn = new WeakMap<ColumnValues, Indexes>();

function indexesOf(table: Table): Indexes {
  const { mtu } = table.columns;
  const indexes = (mtu && indexesByColumn.get(mtu)) ?? indexesByMtu(table);
  if (mtu) indexesByColumn.set(mtu, indexes);
  return indexes;
}

function listOf(indexes: ArrayLike<number> = []): number[] {
  const list: number[] = [];
  for (let at = 0; at < indexes.length; at++) list.push(indexes[at]);
  return list;
}

/** A table whose rows can be asked for by MTU. */
export class IndexedTable<D extends TableDefinition = TableDefinition> {
  private known?: Indexes;
  /** A calculation asks for its MTU's rows many times. Whoever changes one must copy it first. */
  private latest?: { readonly mtu: Mtu; readonly rows: readonly Row<D>[] };

  constructor(readonly table: Table<D>) {}

  private get indexes(): Indexes {
    return (this.known ??= indexesOf(this.table));
  }

  get isUndated(): boolean {
    return this.indexes.size <= Number(this.indexes.has(null));
  }

  /** The places of the rows that hold in an MTU, in the file's order. */
  placesAt(mtu: Mtu): number[] {
    const { table } = this;
    const [own, all] = [mtu, null].map((key) => listOf(this.indexes.get(key)));
    if (own.length === 0 || all.length === 0) return own.length > 0 ? own : all;
    const replaced = new Set(table.definition.key ? own.map((index) => keyOf(table, index)) : []);
    const general = replaced.size > 0 ? all.filter((index) => !replaced.has(keyOf(table, index))) : all;
    return [...general, ...own].sort((a, b) => a - b);
  }

  rows(mtu: Mtu): readonly Row<D>[] {
    if (this.latest?.mtu !== mtu) this.latest = { mtu, rows: rowsOf(this.table, this.placesAt(mtu)) };
    return this.latest.rows;
  }

  /** The MTUs that rows name. A row between two MTUs of this length would be passed over, and is refused. */
  mtus(minutes: number): Mtu[] {
    const own = this.table.origin?.minutes ?? minutes;
    if (own < minutes) {
      const reason = `its points need MTUs of ${own} minutes, not of ${minutes}; see mtuMinutes in study.json`;
      throw new InputError(reason, { file: placeOf(this.table, 0).file });
    }
    return [...this.indexes].flatMap(([mtu, [index]]) => {
      if (typeof mtu !== 'string') return [];
      if (startsAnMtu(mtu, minutes)) return [mtu];
      const reason = `${mtu} does not start an MTU of ${minutes} minutes; see mtuMinutes in study.json`;
      throw new InputError(reason, { ...placeOf(this.table, index), column: 'mtu' });
    });
  }
}
