import { indexesByMtu } from '../indexes-by-mtu';
import type { Table } from '../table';

/** A row's key within its MTU, as a message would show it. */
export function keyOf({ definition, columns }: Table, index: number): string {
  const parts = (definition.key ?? []).map(
    (name) => columns[name]?.[index] ?? definition.columns[name].default ?? undefined,
  );
  return parts.filter((part) => part !== undefined).join(', ');
}

const HEAP_BYTES_PER_KEY = 150;

/** The rows whose key an earlier row of their MTU has, each with the reason to refuse it. */
export function* repeatedKeys(
  table: Table,
  skipped: ReadonlySet<number>,
  makeRoom: (bytes: number) => void,
): Generator<[index: number, reason: string]> {
  const { definition, origin } = table;
  if (!definition.key) return;
  const lone = definition.key.length === 1 ? table.columns[definition.key[0]] : undefined;
  // One MTU at a time, so that the keys of a whole day are never in memory together.
  for (const [mtu, indexes] of indexesByMtu(table)) {
    makeRoom(indexes.length * HEAP_BYTES_PER_KEY);
    const seen = new Map<string, number>();
    for (const index of indexes) {
      if (skipped.has(index)) continue;
      const cell = lone?.[index];
      const key = typeof cell === 'string' ? cell : keyOf(table, index);
      const first = seen.get(key);
      if (first === undefined) {
        seen.set(key, index);
        continue;
      }
      const name = `${definition.key.length > 0 ? `"${key}"` : 'a row'}${typeof mtu === 'string' ? ` for ${mtu}` : ''}`;
      yield [index, `${name} is given twice, first in ${origin?.counts} ${origin?.numbers[first]}`];
    }
  }
}
