import { didYouMean, InputError, range } from '@tieline/market';
import { cellOf, columnsOf, csvBytes, findTable, TABLES } from '@tieline/tables';
import type { Table, TableDefinition } from '@tieline/tables';
import type { Results, Rows, TableName } from './types';

export function definitionOf(name: string): TableDefinition {
  const definition = TABLES.find((table) => table.name === name);
  if (definition) return definition;
  const names = TABLES.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const owner = TABLES.find(({ aliases }) => aliases?.includes(name));
  throw new InputError(`there is no table "${name}"${owner ? `; use "${owner.name}"` : didYouMean(name, names)}`);
}

/** Plain objects with every column of the definition, and the PTDFs under their headers. */
export function plainRows<Name extends TableName>({ definition, columns, length, ptdf }: Table): Rows[Name][] {
  const own = Object.entries(columnsOf(definition));
  const headers = (ptdf?.hubs ?? []).map((hub) => `ptdf_${hub}`);
  return range(length).map((index) => {
    const row: Record<string, unknown> = {};
    for (const [name, column] of own) row[name] = cellOf(columns[name], index) ?? column.default ?? null;
    headers.forEach((header, place) => (row[header] = cellOf(ptdf?.values, index * headers.length + place)));
    return row as unknown as Rows[Name];
  });
}

export class TableResults implements Results {
  readonly names: readonly TableName[];

  constructor(
    readonly tables: readonly Table[],
    readonly warnings: readonly string[],
  ) {
    this.names = tables.map(({ definition }) => definition.name as TableName);
  }

  private table(name: TableName): Table {
    const table = findTable(this.tables, definitionOf(name));
    if (!table) throw new InputError(`the results have no table "${name}", but ${this.names.join(', ')}`);
    return table;
  }

  rows<Name extends TableName>(name: Name): Rows[Name][] {
    return plainRows<Name>(this.table(name));
  }

  csv(name: TableName): Uint8Array {
    return Buffer.concat([...csvBytes(this.table(name))]);
  }
}

export function tablesOf(results: Results): readonly Table[] {
  if (results instanceof TableResults) return results.tables;
  throw new InputError('expected the results of a calculation; was it awaited?');
}
