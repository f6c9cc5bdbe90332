import { groupBy, range } from '@tieline/market';
import type { Table } from '../table';

/** A row's key within its MTU, as a message would show it. */
export function keyOf({ definition, columns }: Table, index: number): string {
  const parts = (definition.key ?? []).map(
    (name) => columns[name]?.[index] ?? definition.columns[name].default ?? undefined,
  );
  return parts.filter((part) => part !== undefined).join(', ');
}

/** The rows whose key an earlier row of their MTU has, each with the reason to refuse it. */
export function* repeatedKeys(table: Table, skipped: ReadonlySet<number>): Generator<[index: number, reason: string]> {
  const { definition, columns, origin } = table;
  if (!definition.key) return;
  // One MTU at a time, so that the keys of a whole day are never in memory together.
  for (const [mtu, indexes] of groupBy(range(table.length), (index) => columns.mtu?.[index])) {
    const seen = new Map<string, number>();
    for (const index of indexes) {
      if (skipped.has(index)) continue;
      const key = keyOf(table, index);
      const first = seen.get(key);
      if (first === undefined) {
        seen.set(key, index);
        continue;
      }
      const name = `${definition.key.length > 0 ? `"${key}"` : 'a row'}${mtu ? ` for ${mtu}` : ''}`;
      yield [index, `${name} is given twice, first in ${origin?.counts} ${origin?.numbers[first]}`];
    }
  }
}
