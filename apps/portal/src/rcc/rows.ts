import type { Row, TableDefinition } from '@tieline/tables/model';

/** A run's rows come as JSON, with the columns of their table. */
export function rowsAs<D extends TableDefinition>(
  _definition: D,
  { rows }: { readonly rows: readonly unknown[] },
): Row<D>[] {
  return rows as Row<D>[];
}
