import { addDays, InputError, isDay, mtusBetween, parseMtu } from '@tieline/market';
import type { Mtu, Warn } from '@tieline/market';
import { LIMITS } from '../read/limits';
import { Fraction } from '../read/records';
import type { Sheet } from './read-workbook';
import { tableOnSheet } from './sheet-table';
import type { ColumnUnder, PlainCell, SheetTable } from './sheet-table';

const BLOCK_ZONES = new Map([
  ['GERMANY', 'DE'],
  ['AUSTRIA', 'AT'],
  ['CZECH_REPUBLIC', 'CZ'],
]);
const DEMAND = /^(.+)_BLOCK_DEMAND_\[MW\]$/;
const TEXTS = ['DATE_FROM', 'DATE_TO', 'TYPE_OF_RESERVES', 'PRODUCT'];

const columnOf: ColumnUnder = (header) =>
  header.endsWith('_[MW]') || header === 'ROUND'
    ? { type: 'number' }
    : TEXTS.includes(header)
      ? { type: 'text' }
      : undefined;

/** One row of the list, whose faults name their column. */
class Tender {
  constructor(
    private readonly table: SheetTable,
    readonly row: number,
    private readonly cells: readonly PlainCell[],
  ) {}

  refuse(column: string, reason: string): never {
    throw new InputError(reason, { file: this.table.file, row: this.row, column });
  }

  cell(column: string): Exclude<PlainCell, InputError | Fraction> {
    const cell = this.cells[this.table.header.indexOf(column)] ?? null;
    if (cell instanceof Fraction) this.refuse(column, 'a percentage does not belong here');
    return cell instanceof InputError ? this.refuse(column, cell.reason) : cell;
  }

  figure(column: string): number | null {
    const cell = this.cell(column);
    return cell === null || (typeof cell === 'number' && cell >= 0)
      ? cell
      : this.refuse(column, `"${cell}" is not a number from 0`);
  }

  /** `POS_04_08` is upward reserve from 04:00 to 08:00 by the clock, so the night's block has 3 to 5 hours. */
  delivery(minutes: number): { direction: string; mtus: Mtu[] } {
    const day = String(this.cell('DATE_FROM'));
    if (!isDay(day) || !isDay(addDays(day, 1))) this.refuse('DATE_FROM', `"${day}" is not a date`);
    if ((this.cell('DATE_TO') ?? day) !== day) this.refuse('DATE_TO', 'only daily tenders can be read');
    const product = String(this.cell('PRODUCT'));
    const [, sign, from, to] = /^(POS|NEG)_(00|04|08|12|16|20)_(04|08|12|16|20|24)$/.exec(product) ?? [];
    if (!sign || from >= to) this.refuse('PRODUCT', `"${product}" is not a product like POS_00_04`);
    const end = to === '24' ? `${addDays(day, 1)} 00:00` : `${day} ${to}:00`;
    return {
      direction: sign === 'POS' ? 'up' : 'down',
      mtus: mtusBetween(parseMtu(`${day} ${from}:00`), parseMtu(end), minutes),
    };
  }
}

/**
 * The list of tenders of regelleistung.net as reserve demand, or undefined for another sheet. A block's core portion
 * must come from its own bids, and these may exceed its demand by its export limit.
 */
export function tendersOnSheet(sheet: Sheet, minutes: number, warn: Warn): SheetTable | undefined {
  const table = tableOnSheet(sheet, columnOf, warn);
  const { file, header, headerRow } = table;
  const blocks = header.flatMap((name) => DEMAND.exec(name)?.[1] ?? []);
  if (blocks.length === 0) return undefined;
  const missing = TEXTS.find((name) => name !== 'DATE_TO' && !header.includes(name));
  if (missing) throw new InputError(`the list of tenders lacks "${missing}"`, { file, row: headerRow });
  const areas = header.filter((name) => name.endsWith('_AREA_CORE_PORTION_[MW]'));
  const demand: SheetTable = {
    ...table,
    header: ['mtu', 'zone', 'product', 'direction', 'mw', 'minLocalMw', 'maxLocalMw'],
    *rows() {
      for (const [row, cells] of table.rows()) {
        const tender: Tender = new Tender(table, row, cells);
        if ((tender.figure('ROUND') ?? 1) > 1) {
          warn('a later round only buys what the first has left open, so it is not used', { file, row });
          continue;
        }
        for (const area of areas.filter((name) => tender.figure(name)))
          warn("a control area's core portion is not kept, since bids have a zone only", { file, column: area });
        const { direction, mtus } = tender.delivery(minutes);
        for (const block of blocks) {
          const column = (what: string) => `${block}_BLOCK_${what}_[MW]`;
          const [mw, core, exports] = ['DEMAND', 'CORE_PORTION', 'EXPORT_LIMIT'].map((what) =>
            tender.figure(column(what)),
          );
          if (mw === null) continue;
          const zone =
            BLOCK_ZONES.get(block) ?? tender.refuse(column('DEMAND'), `no zone is known for the block ${block}`);
          const figures = [mw, core, exports === null ? null : mw + exports];
          for (const mtu of mtus) yield [row, [mtu, zone, tender.cell('TYPE_OF_RESERVES'), direction, ...figures]];
        }
      }
    },
  };
  let mostRows = 0;
  for (const rows = demand.rows(); !rows.next().done;) {
    if (++mostRows > LIMITS.rows)
      throw new InputError(`the tenders make more than the limit of ${LIMITS.rows} rows`, { file });
  }
  return { ...demand, mostRows };
}
