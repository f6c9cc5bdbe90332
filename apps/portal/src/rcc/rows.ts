import type { Row, TableDefinition } from '@tieline/tables/model';

/** A run's rows come as JSON, with the columns of their table. Null comes with an error, which `ask` throws. */
export function rowsAs<D extends TableDefinition>(
  _definition: D,
  page: { readonly rows: readonly unknown[] } | null,
): Row<D>[] {
  return (page?.rows ?? []) as Row<D>[];
}
