import { InputError, listNames, looseName, unique } from '@tieline/market';
import type { Warn } from '@tieline/market';
import type { Column, TableDefinition } from '../definition';
import { splitName } from '../file-names';
import { columnUnder } from '../read/header';
import { Fraction } from '../read/records';
import { timesPowerOfTen } from '../read/units';
import { clockTime, columnLetters, faultOfCell } from './cells';
import type { SheetCell, SheetRow } from './cells';
import type { Sheet } from './read-workbook';

/** A cell as the reader of tables takes it. A fault counts only if its column is used. */
export type PlainCell = string | number | boolean | null | Fraction | InputError;

/** A sheet's header, and the rows below it with a cell for each of its columns. */
export interface SheetTable {
  readonly file: string;
  readonly header: readonly string[];
  readonly headerRow: number;
  /** What stands above the header. */
  readonly title: string;
  /** No fewer than there are. */
  readonly mostRows: number;
  rows(): Generator<readonly [row: number, cells: PlainCell[]]>;
}

/** The column that a header names, if any. */
export type ColumnUnder = (header: string) => Pick<Column, 'type' | 'unit'> | undefined;

const ROWS_SEARCHED_FOR_HEADER = 30;
const MOST_HEADERS = 1000;
const MOST_HEADER_LENGTH = 200;

const headerText = (cell: SheetCell) =>
  typeof cell === 'object' ? '' : String(cell).slice(0, MOST_HEADER_LENGTH).replace(/\s+/g, ' ').trim();

/** The first of the top rows that names the most known columns. */
function findHeader(sheet: Sheet, columnOf: ColumnUnder) {
  let best: { row: SheetRow; known: number; title: string } | undefined;
  const above: string[] = [];
  for (const row of sheet.rows()) {
    if (row.cells.size > MOST_HEADERS)
      throw new InputError(`it has more than the limit of ${MOST_HEADERS} columns`, {
        file: sheet.file,
        row: row.number,
      });
    const texts = unique([...row.cells.values()].map(headerText));
    const known = texts.filter(columnOf).length;
    if (!best || known > best.known) best = { row, known, title: above.join('\n') };
    if (above.push(texts.join(' ')) === ROWS_SEARCHED_FOR_HEADER) break;
  }
  return best;
}

/** Says what a number's format means in its column, since Excel stores 70% as 0.7 and a date as a count of days. */
function plainCell(
  cell: SheetCell,
  column: ReturnType<ColumnUnder>,
  { is1904 }: Sheet,
  address: () => string,
): PlainCell {
  if (typeof cell !== 'object')
    return typeof cell === 'number' && column?.type === 'mtu' ? (clockTime(cell, is1904) ?? String(cell)) : cell;
  if (!column) return null;
  if ('error' in cell) return faultOfCell(cell, address());
  const { shown, value } = cell;
  const misformatted = (as: string, but: string) =>
    new InputError(`cell ${address()} is formatted as ${as}, but ${but}`);
  if (shown === 'percent') {
    if (column.type !== 'number') return `${timesPowerOfTen(value, 2)}%`;
    const fits = column.unit === undefined || column.unit === '%' || column.unit === 'pu';
    return fits ? new Fraction(value) : misformatted('a percentage', `this column is in ${column.unit}`);
  }
  if (column.type === 'number') return misformatted('a date', 'this column holds numbers');
  const time = clockTime(value, is1904);
  if (time === undefined) return misformatted('a date or time', 'holds no day from 1970 on');
  if (column.type === 'mtu') return time;
  return shown === 'month' ? time.slice(0, 7) : time.replace('T00:00:00', '');
}

export function tableOnSheet(sheet: Sheet, columnOf: ColumnUnder, warn: Warn): SheetTable {
  const { file } = sheet;
  const { row: top, title = '' } = findHeader(sheet, columnOf) ?? {};
  if (!top) throw new InputError('the sheet is empty; a table needs at least its header', { file });
  const fields = [...top.cells]
    .sort(([a], [b]) => a - b)
    .map(([at, cell]) => ({ at, header: headerText(cell), column: columnOf(headerText(cell)) }));
  return {
    file,
    header: fields.map(({ header }) => header),
    headerRow: top.number,
    title,
    mostRows: sheet.mostRows(),
    *rows() {
      const strays = new Set<number>();
      for (const { number, cells } of sheet.rows()) {
        if (number <= top.number) continue;
        for (const at of cells.keys()) {
          if (top.cells.has(at) || strays.has(at)) continue;
          strays.add(at);
          warn(`column ${columnLetters(at)} has no header, so it is not used`, { file, row: number });
        }
        // A header that is merged over two rows shows in both.
        if (fields.every(({ at }) => !cells.has(at) || cells.get(at) === top.cells.get(at))) continue;
        const plain = fields.map(({ at, column }) => {
          const cell = cells.get(at);
          return cell === undefined ? null : plainCell(cell, column, sheet, () => columnLetters(at) + number);
        });
        yield [number, plain];
      }
    },
  };
}

/** The sheet of a file that holds one table: the one named for it, else the only one with its columns. */
export function chooseSheet(definition: TableDefinition, sheets: readonly Sheet[], file: string, warn: Warn): Sheet {
  if (sheets.length === 1) return sheets[0];
  const names = [splitName(file).stem, ...(definition.aliases ?? []), definition.name].map(looseName);
  const named = names.flatMap((name) => sheets.filter((sheet) => looseName(sheet.name) === name)).at(0);
  const scored = sheets
    .filter((sheet) => !sheet.isHidden || sheet === named)
    .map((sheet) => ({ sheet, known: findHeader(sheet, (header) => columnUnder(definition, header))?.known ?? -1 }));
  const most = Math.max(...scored.map(({ known }) => known));
  const needed = Object.values(definition.columns).filter(({ optional }) => !optional).length;
  const fitting = scored.filter(({ known }) => known >= Math.min(most, needed)).map(({ sheet }) => sheet);
  if (named) {
    for (const other of fitting.filter((sheet) => sheet !== named))
      warn(`the sheet "${other.name}" is not used, since "${named.name}" holds the table`, { file });
    return named;
  }
  if (fitting.length === 1) return fitting[0];
  const among = listNames(sheets.map(({ name }) => `"${name}"`));
  throw new InputError(`which of the sheets ${among} holds the table? Name it "${splitName(file).stem}"`, { file });
}
