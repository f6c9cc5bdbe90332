import { requireHeap } from '@tieline/formats';
import { InputError, marketTime, range, startsAnMtu } from '@tieline/market';
import type { MtuMinutes, ReadTime, Warn } from '@tieline/market';
import type { Cell, TableDefinition } from '../definition';
import { inRowsOfOurs } from '../jao/wide-tables';
import type { Settings } from '../settings';
import { selectRows, tableOf } from '../table';
import type { ColumnValues, Table } from '../table';
import { parseWord, textOf } from './cells';
import { NumberColumn, WordColumn } from './columns';
import type { ColumnReader } from './columns';
import { matchHeader, unitsRowOf } from './header';
import type { Field } from './header';
import { repeatedKeys } from './keys';
import { LIMITS } from './limits';
import { FileMark, markEvidenceOf } from './numbers';
import type { RowSource, RowView } from './records';
import { resolveRepeatedHour } from './repeated-hour';
import { timeReader } from './time-cells';
import { endsInTotals } from './totals';

/** Takes a fault. Reading goes on if it returns. */
export type OnFault = (fault: InputError) => void;

export interface ReadOptions {
  readonly warn: Warn;
  /** The zones of EIC codes that the study itself defines. */
  readonly zoneAliases?: ReadonlyMap<string, string>;
  /** With it, faulty rows are reported and left out. Without it, the first fault is thrown. */
  readonly onFault?: OnFault;
  /** The longest interval that a row may name. An ENTSO-E document's longer points are cut to it. */
  readonly mtuMinutes?: MtuMinutes;
  /** How to read what a file leaves open. */
  readonly files?: Settings['files'];
}

/** Most ids are plain, and a day has millions of them. */
const NEEDS_NO_TIDYING = /^\w[ -~]{0,200}(?<! )$/;
const ROWS_BETWEEN_HEAP_CHECKS = 256;

/** Reads a source's rows into typed columns, in one pass. */
class TableReader<D extends TableDefinition> {
  private readonly numbers: NumberColumn[] = [];
  private readonly words: WordColumn[] = [];
  private readonly times?: WordColumn<ReadTime | null>;
  private readonly readers: ColumnReader[] = [];
  private readonly hubs: string[];
  private readonly ptdf: Float64Array;
  private readonly places: Uint32Array;
  private readonly faulty = new Set<number>();
  private faults = 0;
  private length = 0;

  constructor(
    private readonly definition: D,
    private readonly source: RowSource,
    private readonly fields: readonly Field[],
    private readonly options: ReadOptions,
  ) {
    const { mostRows, separator } = source;
    const { files, mtuMinutes } = options;
    const figures = fields.filter(({ column }) => column.type === 'number');
    const mark = new FileMark(() => markEvidenceOf(this.textsOf(figures)), separator === ',', files?.decimalMark);
    this.hubs = fields.filter(({ isPtdf }) => isPtdf).map(({ name }) => name);
    this.ptdf = new Float64Array(mostRows * this.hubs.length);
    this.places = new Uint32Array(mostRows);
    let hub = 0;
    for (const field of fields) {
      if (field.isPtdf) this.readers.push(new NumberColumn(field, mark, this.ptdf, this.hubs.length, hub++));
      else if (field.column.type === 'number')
        this.numbers.push(new NumberColumn(field, mark, new Float64Array(mostRows)));
      else if (field.column.type === 'mtu') {
        const read = timeReader(field, () => this.textsOf([field]), { dateOrder: files?.dateOrder, mtuMinutes });
        this.readers.push((this.times = new WordColumn(field, mostRows, read)));
      } else this.words.push(new WordColumn(field, mostRows, (raw) => this.wordOf(raw, field)));
    }
    this.readers.push(...this.numbers, ...this.words);
    this.readers.sort((a, b) => a.field.position - b.field.position);
  }

  private wordOf(raw: unknown, { column }: Field): Cell {
    if (column.type === 'text' && typeof raw === 'string' && NEEDS_NO_TIDYING.test(raw)) return raw;
    const text = textOf(raw, column);
    return text === null ? null : parseWord(text, column, this.options.zoneAliases);
  }

  /** A look ahead, for what one cell cannot tell. */
  private *textsOf(fields: readonly Field[]): Generator<string> {
    try {
      for (const row of this.source.rows()) {
        for (const { position } of row.fault ? [] : fields) {
          const cell = row.cell(position);
          if (typeof cell === 'string') yield cell;
        }
      }
    } catch (error) {
      // The reading itself will come to this fault, and name its place.
      if (!(error instanceof InputError)) throw error;
    }
  }

  private refuse(index: number, column: string | undefined, reason: string): void {
    const { file, counts } = this.source.origin;
    const fault = new InputError(reason, { file, [counts]: this.places[index], ...(column && { column }) });
    if (!this.options.onFault) throw fault;
    if (++this.faults > LIMITS.faults) throw new InputError(`the file has more than ${LIMITS.faults} faults`, { file });
    this.faulty.add(index);
    this.options.onFault(fault);
  }

  private checkHeap(more = 0): void {
    const columns = this.times ? [...this.words, this.times] : this.words;
    const words = columns.reduce((sum, { heapBytes }) => sum + heapBytes, 0);
    requireHeap(more + words + this.source.mostRows * 8 * columns.length, this.source.origin.file);
  }

  add(row: RowView): void {
    const index = this.length++;
    if (index === this.places.length)
      throw new InputError('the file changed while it was read', { file: this.source.origin.file });
    this.places[index] = row.number;
    if (row.fault) return this.refuse(index, undefined, row.fault);
    for (const reader of this.readers) {
      try {
        reader.read(row, index);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.refuse(index, reader.field.header, error.reason);
      }
    }
    if (this.length % ROWS_BETWEEN_HEAP_CHECKS === 0) this.checkHeap();
  }

  private settleTimes(table: Table, times: WordColumn<ReadTime | null>, mtus: (string | null)[]): void {
    const { words, codes, field } = times;
    for (let index = 0; index < this.length; index++) mtus[index] = words.at(codes[index])?.starts[0] ?? null;
    const { mtuMinutes = 60 } = this.options;
    const short = words.find((time) => (time?.minutes ?? mtuMinutes) < mtuMinutes);
    // Otherwise a row that starts inside an MTU is refused later.
    if (short && words.every((time) => !time || startsAnMtu(time.starts[0], mtuMinutes))) {
      const message = `an interval of ${short.minutes} minutes is taken for an MTU of ${mtuMinutes}; see mtuMinutes in study.json`;
      this.options.warn(message, { file: this.source.origin.file, column: field.header });
    }
    if (!words.some((time) => time && time.starts.length > 1)) return;
    const timeAt = (index: number) => (this.faulty.has(index) ? null : words[codes[index]]);
    for (const index of resolveRepeatedHour(table, timeAt, mtus)) {
      const clock = marketTime(mtus[index] ?? '')
        .slice(0, 16)
        .replace('T', ' ');
      const advice = 'add the offset, +02:00 or +01:00, or give the times in UTC';
      this.refuse(
        index,
        field.header,
        `${clock} occurs twice in market time, and the order of the rows does not tell which is meant; ${advice}`,
      );
    }
  }

  finish(): Table<D> {
    const { definition, length, hubs, times, faulty } = this;
    const cut = (values: Float64Array, used: number) => (values.length === used ? values : values.slice(0, used));
    const mtus = new Array<string | null>(times ? length : 0);
    const read = new Map<Field, ColumnValues>([
      ...this.numbers.map(({ field, values }) => [field, cut(values, length)] as const),
      ...this.words.map((column) => [column.field, column.values(length)] as const),
      ...(times ? [[times.field, mtus] as const] : []),
    ]);
    const table = {
      definition,
      length,
      columns: Object.fromEntries(
        this.fields.filter(({ isPtdf }) => !isPtdf).map((field) => [field.name, read.get(field)]),
      ),
      ptdf: definition.hasPtdf ? { hubs, values: cut(this.ptdf, length * hubs.length) } : undefined,
      origin: { ...this.source.origin, numbers: this.places.slice(0, length) },
    };
    if (times) this.settleTimes(table, times, mtus);
    if (!faulty.has(length - 1) && endsInTotals(table))
      this.refuse(length - 1, undefined, 'this row holds the totals of the others; delete it');
    const key = definition.key?.join(' + ') ?? '';
    for (const [index, reason] of repeatedKeys(table, faulty, (bytes) => this.checkHeap(bytes)))
      this.refuse(index, key || 'mtu', reason);
    return faulty.size === 0
      ? table
      : selectRows(
          table,
          range(length).filter((index) => !faulty.has(index)),
        );
  }
}

/** A title may say what only a header can tell us. */
function warnOfTitle({ title = '', origin }: RowSource, fields: readonly Field[], warn: Warn): void {
  const unit = /\b(GW|kW|kA|ct\/kWh|kEUR)\b/.exec(title)?.[0];
  if (unit && fields.every(({ exponent }) => exponent === undefined)) {
    warn(`the title mentions ${unit}, but a unit counts only in a column's header`, { file: origin.file });
  }
  if (
    /\bin UTC\b|\(UTC\)/.test(title) &&
    fields.some((field) => field.name === 'mtu' && field.timeZone === undefined)
  ) {
    warn('the title mentions UTC, but times without an offset are UTC only under the header "mtu (UTC)"', {
      file: origin.file,
    });
  }
}

/** Gives a source's cells their meaning, and checks them against the table's definition. */
export function readRows<D extends TableDefinition>(definition: D, given: RowSource, options: ReadOptions): Table<D> {
  const source = inRowsOfOurs(definition, given);
  const { header, headerLine, origin, mostRows } = source;
  const { file, counts } = origin;
  if (header.length === 0 && mostRows === 0) return { ...tableOf(definition, []), origin: { ...origin, numbers: [] } };
  let units: string[] | undefined;
  for (const row of source.rows()) {
    units = row.fault ? undefined : unitsRowOf(definition, header, (position) => row.cell(position));
    break;
  }
  const at = { file, [counts]: headerLine };
  const fields = matchHeader(definition, header, { ...options, at, units });
  if (mostRows * fields.length > LIMITS.cells) {
    throw new InputError(`the table has more than the limit of ${LIMITS.cells} cells`, { file });
  }
  warnOfTitle(source, fields, options.warn);

  const reader = new TableReader(definition, source, fields, options);
  // An unnamed first column is the row number that data frames write.
  let unnamed = range(header.length).filter((position) => position > 0 && header[position].trim() === '');
  let skipsRow = units !== undefined;
  for (const row of source.rows()) {
    if (!skipsRow) reader.add(row);
    skipsRow = false;
    if (unnamed.length === 0) continue;
    const filled = unnamed.find((position) => String((row.cell(position) as Cell | undefined) ?? '').trim() !== '');
    if (filled === undefined) continue;
    options.warn(`column ${filled + 1} has no header, so its values are not used`, { file, [counts]: row.number });
    unnamed = unnamed.filter((position) => position !== filled);
  }
  return reader.finish();
}
