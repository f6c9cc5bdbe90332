import { range } from '@tieline/market';
import { cellOf, cnecsTable, fileStemOf, selectRows } from '@tieline/tables';
import type { Cell, Table, TableDefinition } from '@tieline/tables';
import type { Entry, Shelf } from '../studies/shelf';
import { tableIn } from '../studies/submitted';
import { OF_CONSTRAINTS } from './ownership';

const idsOf = (table: Table): Cell[] => range(table.length).map((index) => cellOf(table.columns.id, index));

/**
 * Cuts the CNEC lists in some files down to the ids that the rest of the shelf names. No other row of them can give
 * a TSO's table a fault, and to resolve a whole region's CNECs in each MTU would hold up all who wait behind it.
 */
export function keepRelatedCnecs(shelf: Shelf, foreignFiles: readonly string[]): void {
  const entriesOf = ({ name }: TableDefinition) => shelf.get(fileStemOf(name)) ?? [];
  const isForeign = ({ name }: Entry) => foreignFiles.includes(name);
  const naming = [cnecsTable, ...OF_CONSTRAINTS].flatMap((definition) =>
    entriesOf(definition).flatMap((entry) => (isForeign(entry) ? [] : [{ definition, entry }])),
  );
  let named: Set<Cell> | undefined;
  const related = (entry: Entry) => {
    const ids = (named ??= new Set(naming.flatMap((own) => idsOf(tableIn(own.definition, own.entry, shelf)))));
    const table = tableIn(cnecsTable, entry, shelf);
    return selectRows(
      table,
      idsOf(table).flatMap((id, index) => (ids.has(id) ? [index] : [])),
    );
  };
  const cut = (entry: Entry): Entry => {
    let table: Table | undefined;
    return { name: entry.name, table: () => (table ??= related(entry)) };
  };
  if (shelf.has(cnecsTable.name))
    shelf.set(
      cnecsTable.name,
      entriesOf(cnecsTable).map((entry) => (isForeign(entry) ? cut(entry) : entry)),
    );
}
