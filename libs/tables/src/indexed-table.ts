import { InputError, startsAnMtu } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Row, TableDefinition } from './definition';
import { indexesByMtu } from './indexes-by-mtu';
import { keyOf } from './read/read-table';
import { placeOf, rowsOf } from './table';
import type { Table } from './table';

/** A table whose rows can be asked for by MTU. */
export class IndexedTable<D extends TableDefinition = TableDefinition> {
  /** The rows that hold for every MTU are under null. */
  private readonly indexes: Map<unknown, Uint32Array>;

  constructor(readonly table: Table<D>) {
    this.indexes = indexesByMtu(table);
  }

  get isUndated(): boolean {
    return this.indexes.size <= Number(this.indexes.has(null));
  }

  rows(mtu: Mtu): Row<D>[] {
    const { table } = this;
    const own = [...(this.indexes.get(mtu) ?? [])];
    let general = [...(this.indexes.get(null) ?? [])];
    if (table.definition.key && own.length > 0 && general.length > 0) {
      const replaced = new Set(own.map((index) => keyOf(table, index)));
      general = general.filter((index) => !replaced.has(keyOf(table, index)));
    }
    return rowsOf(
      table,
      [...general, ...own].sort((a, b) => a - b),
    );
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
