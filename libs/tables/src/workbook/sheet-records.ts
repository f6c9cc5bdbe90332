import type { Warn } from '@tieline/market';
import { reserveDemandTable } from '../catalogue';
import type { TableDefinition } from '../definition';
import { columnUnder } from '../read/header';
import type { Records } from '../read/records';
import { tendersOnSheet } from './afrr-tenders';
import type { Sheet } from './read-workbook';
import { tableOnSheet } from './sheet-table';

/** A sheet as the reader of tables takes it. `minutes` is the MTU that a tender's blocks are cut into. */
export function recordsOnSheet(definition: TableDefinition, sheet: Sheet, minutes: number, warn: Warn): Records {
  const table =
    (definition.name === reserveDemandTable.name ? tendersOnSheet(sheet, minutes, warn) : undefined) ??
    tableOnSheet(sheet, (header) => columnUnder(definition, header), warn);
  const rows = [...table.rows()];
  return {
    header: table.header,
    records: rows.map(([, cells]) => cells),
    origin: { file: table.file, counts: 'row', numbers: rows.map(([row]) => row) },
    separator: ';',
  };
}
