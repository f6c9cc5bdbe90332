import { InputError } from '@tieline/market';
import { LIMITS } from './limits';
import { plainNumberIn } from './numbers';
import type { RowView } from './records';

const [LF, CR, BLANK, QUOTE, END_OF_FILE, DELETE] = [0x0a, 0x0d, 0x20, 0x22, 0x1a, 0x7f];
const [NEEDS_MORE, NOT_CLOSED, NOT_QUOTED] = [-1, -2, -3];

/** Splits delimited text into records. A field is a pair of offsets, and becomes a string only when it is asked for. */
export class Splitter implements RowView {
  /** The line on which the current record starts. */
  number = 0;
  /** Its fields. */
  count = 0;
  fault: string | undefined;

  private text = '';
  private next = 0;
  private nextLine = 1;
  private isLastPiece = false;
  private readonly separator: number;
  /** Of each field its start and its end, which is negated if the field is quoted. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];

  /** Up to the line `lenientUntil`, a quote that is not closed counts as text, since a title may be anything. */
  constructor(
    private readonly pieces: Iterator<string>,
    separator: string,
    private readonly file: string,
    private readonly lenientUntil: number,
  ) {
    this.separator = separator.charCodeAt(0);
  }

  cell(position: number): string {
    if (position >= this.count) return '';
    const end = this.ends[position];
    const text = this.text.slice(this.starts[position], Math.abs(end));
    return end < 0 ? text.replaceAll('""', '"').replace(/\r\n?/g, '\n') : text;
  }

  plainNumber(position: number, markCode: number): number {
    return plainNumberIn(this.text, this.starts[position], Math.abs(this.ends[position]), markCode);
  }

  cells(): string[] {
    return Array.from({ length: this.count }, (_, position) => this.cell(position));
  }

  isBlankFrom(first: number): boolean {
    for (let position = first; position < this.count; position++) {
      if (this.firstLetterOf(position) !== undefined || this.cell(position).trim() !== '') return false;
    }
    return true;
  }

  /** The code of a cell's first character, if that is printable ASCII: most cells are told apart without a string. */
  firstLetterOf(position: number): number | undefined {
    const start = this.starts[position];
    const code = start < Math.abs(this.ends[position]) ? this.text.charCodeAt(start) : 0;
    return code > BLANK && code < DELETE ? code : undefined;
  }

  /** Moves to the next record, if there is one. */
  advance(): boolean {
    this.number = this.nextLine;
    while (!this.split()) {
      if (this.isLastPiece) return false;
      if (this.text.length - this.next > LIMITS.rowLength) throw this.tooLong('row', LIMITS.rowLength);
      const piece = this.pieces.next();
      this.isLastPiece = piece.done === true;
      // Joining gives a flat string, which is quicker to index than the result of `+`.
      this.text = [this.text.slice(this.next), piece.done ? '' : piece.value].join('');
      this.next = 0;
    }
    return true;
  }

  private refusal(reason: string): InputError {
    return new InputError(reason, { file: this.file, line: this.number });
  }

  private tooLong(what: string, limit: number): InputError {
    return this.refusal(`a ${what} is longer than the limit of ${limit} characters`);
  }

  private skipBlanks(from: number): number {
    let at = from;
    while (this.text.charCodeAt(at) === BLANK) at++;
    return at;
  }

  /** The place of the quote that closes the field opened at `open`. */
  private closingQuote(open: number): number {
    const { text } = this;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    if (close < 0) return this.isLastPiece || text.length - open > 2 * LIMITS.cellLength ? NOT_CLOSED : NEEDS_MORE;
    const after = this.skipBlanks(close + 1);
    if (after === text.length) return this.isLastPiece ? close : NEEDS_MORE;
    const code = text.charCodeAt(after);
    if (code === this.separator || code === LF || code === CR) return close;
    // A name such as `"Old" line` only starts with a quote.
    const inside = text.slice(open, close);
    return /[\r\n]/.test(inside) || inside.includes(String.fromCharCode(this.separator)) ? NOT_CLOSED : NOT_QUOTED;
  }

  /** False if the text at hand holds no whole record. */
  private split(): boolean {
    const { text, separator, starts, ends, isLastPiece } = this;
    const { length } = text;
    let at = this.next;
    if (at >= length || (at === length - 1 && text.charCodeAt(at) === END_OF_FILE && isLastPiece)) return false;
    let [count, lines, code] = [0, 1, separator];
    while (code === separator) {
      if (count === LIMITS.columns) throw this.refusal(`the row has more than the limit of ${count} columns`);
      let start = at;
      let close = NOT_QUOTED;
      if (at < length && text.charCodeAt(at) <= QUOTE) {
        const open = this.skipBlanks(at);
        if (text.charCodeAt(open) === QUOTE) close = this.closingQuote(open);
        if (close === NEEDS_MORE) return false;
        if (close === NOT_CLOSED && this.number > this.lenientUntil)
          throw this.refusal('a quoted field is never closed');
        if (close >= 0) {
          [start, at] = [open + 1, close];
          lines += text.slice(start, close).match(/\r\n?|\n/g)?.length ?? 0;
        }
      }
      for (code = -1; at < length; at++) {
        const found = text.charCodeAt(at);
        if (found !== separator && found !== LF && found !== CR) continue;
        code = found;
        break;
      }
      if (at - start > LIMITS.cellLength) throw this.tooLong('cell', LIMITS.cellLength);
      starts[count] = start;
      ends[count++] = close >= 0 ? -close : at;
      at++;
    }
    // A carriage return at the end of a piece may have its line feed in the next.
    if (!isLastPiece && (code === -1 || (code === CR && at === length))) return false;
    if (at - this.next > LIMITS.rowLength) throw this.tooLong('row', LIMITS.rowLength);
    this.next = code === CR && text.charCodeAt(at) === LF ? at + 1 : at;
    this.count = count;
    this.nextLine += lines;
    return true;
  }
}
