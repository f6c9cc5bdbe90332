import { cellOf } from './table';
import type { Table } from './table';

/** Each MTU's rows, and under null those without one. Typed arrays keep millions of them off the heap. */
export function indexesByMtu({ columns, length }: Table): Map<unknown, Uint32Array> {
  const groups = new Map<unknown, { count: number; indexes: Uint32Array }>();
  const groupAt = (index: number) => {
    const mtu = cellOf(columns.mtu, index);
    let group = groups.get(mtu);
    if (!group) groups.set(mtu, (group = { count: 0, indexes: new Uint32Array() }));
    return group;
  };
  for (let index = 0; index < length; index++) groupAt(index).count++;
  for (const group of groups.values()) [group.indexes, group.count] = [new Uint32Array(group.count), 0];
  for (let index = 0; index < length; index++) {
    const group = groupAt(index);
    group.indexes[group.count++] = index;
  }
  return new Map([...groups].map(([mtu, { indexes }]) => [mtu, indexes]));
}
