import { cellOf } from './table';
import type { Table } from './table';

interface Group {
  readonly mtu: unknown;
  count: number;
  indexes: Uint32Array;
}

/** Each MTU's rows, and under null those without one. Typed arrays keep millions of them off the heap. */
export function indexesByMtu({ columns, length }: Table): Map<unknown, Uint32Array> {
  const groups = new Map<unknown, Group>();
  let latest: Group | undefined;
  // Rows of one MTU mostly follow one another.
  const groupAt = (index: number) => {
    const mtu = cellOf(columns.mtu, index);
    if (latest?.mtu !== mtu) latest = groups.get(mtu);
    if (!latest) groups.set(mtu, (latest = { mtu, count: 0, indexes: new Uint32Array() }));
    return latest;
  };
  for (let index = 0; index < length; index++) groupAt(index).count++;
  for (const group of groups.values()) [group.indexes, group.count] = [new Uint32Array(group.count), 0];
  for (let index = 0; index < length; index++) {
    const group = groupAt(index);
    group.indexes[group.count++] = index;
  }
  return new Map([...groups].map(([mtu, { indexes }]) => [mtu, indexes]));
}
