import type { Warn } from '@tieline/market';
import { reserveDemandTable } from '../catalogue';
import type { TableDefinition } from '../definition';
import { columnUnder } from '../read/header';
import { viewOf } from '../read/records';
import type { RowSource } from '../read/records';
import { tendersOnSheet } from './afrr-tenders';
import type { Sheet } from './read-workbook';
import { tableOnSheet } from './sheet-table';

/** A sheet as the reader of tables takes it. `minutes` is the MTU that a tender's blocks are cut into. */
export function sourceOnSheet(definition: TableDefinition, sheet: Sheet, minutes: number, warn: Warn): RowSource {
  const table =
    (definition.name === reserveDemandTable.name ? tendersOnSheet(sheet, minutes, warn) : undefined) ??
    tableOnSheet(sheet, (header) => columnUnder(definition, header), warn);
  return {
    header: table.header,
    headerLine: table.headerRow,
    title: table.title,
    mostRows: table.mostRows,
    origin: { file: table.file, counts: 'row' },
    *rows() {
      for (const [number, cells] of table.rows()) yield viewOf(number, (position) => cells[position]);
    },
  };
}
