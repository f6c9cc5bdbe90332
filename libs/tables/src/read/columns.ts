import type { Cell } from '../definition';
import { parseNumberCell, withinBounds } from './cells';
import type { Field } from './header';
import type { FileMark } from './numbers';
import type { RowView } from './records';
import { timesPowerOfTen } from './units';

/** Takes one column's cells, row by row. Errors carry no place: the caller knows it. */
export interface ColumnReader {
  readonly field: Field;
  read(row: RowView, index: number): void;
}

/** Writes numbers straight to their place in a typed array, which the PTDFs of all hubs share. */
export class NumberColumn implements ColumnReader {
  private readonly least: number;
  private readonly most: number;
  private readonly position: number;
  private readonly exponent: number;

  constructor(
    readonly field: Field,
    private readonly mark: FileMark,
    readonly values: Float64Array,
    private readonly stride = 1,
    private readonly offset = 0,
  ) {
    const { min = -1e14, max = 1e14, above = -Infinity, whole } = field.column;
    // Strictly between these a value needs no closer look.
    [this.least, this.most] = whole ? [0, 0] : [Math.max(min, above), max];
    [this.position, this.exponent] = [field.position, field.exponent ?? 0];
  }

  read(row: RowView, index: number): void {
    let value = row.plainNumber(this.position, this.mark.code);
    if (this.exponent !== 0) value = timesPowerOfTen(value, this.exponent);
    if (Number.isNaN(value)) value = parseNumberCell(row.cell(this.position), this.field, this.mark);
    else if (value <= this.least || value >= this.most) withinBounds(value, this.field.column);
    this.values[index * this.stride + this.offset] = value;
  }
}

/** Beyond this many, a column's words are ids that do not repeat. */
const MOST_REMEMBERED = 2 ** 18;

/** V8 keeps a slice of this length or more as a view, which would hold its whole piece of the file in memory. */
const SHORTEST_VIEW = 13;

/** Words repeat down a column: each is parsed, and held in memory, once. Rows hold its number. */
export class WordColumn<Word = Cell> implements ColumnReader {
  readonly words: Word[] = [];
  readonly codes: Uint32Array;
  /** About what the words take of the heap. */
  heapBytes = 0;
  private readonly codeOf = new Map<unknown, number>();
  private lastRaw: unknown;
  private lastCode = -1;

  constructor(
    readonly field: Field,
    rows: number,
    private readonly parse: (raw: unknown) => Word,
  ) {
    this.codes = new Uint32Array(rows);
  }

  read(row: RowView, index: number): void {
    const raw = row.cell(this.field.position);
    if (this.lastCode < 0 || raw !== this.lastRaw) {
      this.lastCode = this.codeOf.get(raw) ?? this.add(raw);
      this.lastRaw = raw;
    }
    this.codes[index] = this.lastCode;
  }

  private add(raw: unknown): number {
    const own = typeof raw === 'string' && raw.length >= SHORTEST_VIEW ? structuredClone(raw) : raw;
    const code = this.words.push(this.parse(own)) - 1;
    if (this.codeOf.size < MOST_REMEMBERED) this.codeOf.set(own, code);
    this.heapBytes +=
      (typeof own === 'string' ? 32 + 1.5 * own.length : 40) + (this.field.column.type === 'mtu' ? 600 : 0);
    return code;
  }

  values(length: number): Word[] {
    const values = new Array<Word>(length);
    for (let index = 0; index < length; index++) values[index] = this.words[this.codes[index]];
    return values;
  }
}
