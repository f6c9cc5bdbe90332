// A day of constraints has ten million figures, so they are written as bytes, without a string for each.
import type { Cell } from '../definition';
import { flatColumns } from '../flat-columns';
import type { FlatColumn } from '../flat-columns';
import { guardText } from '../formula-guard';
import type { Table } from '../table';
import { NUMBER_BYTES, writeNumber } from './number-bytes';

const CHUNK_BYTES = 2 ** 18;
const [COMMA, MINUS, LINE_FEED] = [',', '-', '\n'].map((character) => character.charCodeAt(0));
const asciiFlags = (characters: string) =>
  Uint8Array.from({ length: 128 }, (_, code) => Number(characters.includes(String.fromCharCode(code))));
const NEEDS_QUOTES = asciiFlags('",;\t\r\n');
const MAY_START_FORMULA = asciiFlags("' =+-@");
const encoder = new TextEncoder();

function csvField(text: string): string {
  const guarded = guardText(text);
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** A column as it is written. Its numbers and its words have a field each, so that each has one type. */
class Column {
  readonly header: string;
  readonly numbers: Float64Array | undefined;
  readonly cells: readonly Cell[] | undefined;
  readonly offset: number;
  readonly stride: number;
  /** Where the last field stands in the chunk. A CNEC's two directions follow one another, and differ by sign. */
  lastStart = 0;
  lastEnd = 0;

  constructor({ header, values, offset, stride }: FlatColumn) {
    this.header = header;
    this.numbers = values instanceof Float64Array ? values : undefined;
    this.cells = values instanceof Float64Array ? undefined : values;
    this.offset = offset;
    this.stride = stride;
  }
}

class Chunk {
  length = 0;
  private bytes = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);

  constructor(room: number) {
    this.makeRoom(room);
  }

  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Each field ends in a comma, which the last one gives up. */
  endLine(): void {
    this.bytes[this.length - 1] = LINE_FEED;
  }

  addText(text: string): void {
    this.makeRoom(text.length + 1);
    const { bytes, length } = this;
    let isPlain = text === '' || MAY_START_FORMULA[text.charCodeAt(0) & 127] === 0;
    for (let at = 0; at < text.length && isPlain; at++) {
      const code = (bytes[length + at] = text.charCodeAt(at));
      isPlain = code < 128 && NEEDS_QUOTES[code] === 0;
    }
    if (isPlain) this.length += text.length;
    else {
      const field = csvField(text);
      this.makeRoom(3 * field.length + 1);
      this.length += encoder.encodeInto(field, this.bytes.subarray(length)).written;
    }
    this.bytes[this.length++] = COMMA;
  }

  addRow(columns: readonly Column[], row: number, followsOn: boolean): void {
    for (const column of columns) {
      const { numbers, cells } = column;
      if (numbers) this.addNumber(column, numbers, column.offset + row * column.stride, followsOn);
      else if (followsOn && cells?.[row] === cells?.[row - 1]) this.repeatText(column);
      else {
        column.lastStart = this.length;
        this.addText(String(cells?.[row] ?? ''));
        column.lastEnd = this.length - 1;
      }
    }
    this.endLine();
  }

  /** Whole words are copied, and what they carry beyond the field is written over next. Gives the field's end. */
  private repeat({ lastStart, lastEnd }: Column, start: number): number {
    const { view } = this;
    for (let at = 0; lastStart + at < lastEnd; at += 4)
      view.setInt32(start + at, view.getInt32(lastStart + at, true), true);
    return start + lastEnd - lastStart;
  }

  private repeatText(column: Column): void {
    this.makeRoom(column.lastEnd - column.lastStart + 4);
    this.length = this.repeat(column, this.length);
    this.bytes[this.length++] = COMMA;
  }

  private addNumber(column: Column, numbers: Float64Array, place: number, followsOn: boolean): void {
    this.makeRoom(NUMBER_BYTES + 2);
    const { bytes, view } = this;
    const value = numbers[place];
    let end = this.length;
    if (value < 0) bytes[end++] = MINUS;
    const start = end;
    if (followsOn && Math.abs(value) === Math.abs(numbers[place - column.stride])) end = this.repeat(column, start);
    else if (!Number.isNaN(value)) end = writeNumber(Math.abs(value), bytes, view, start);
    column.lastStart = start;
    column.lastEnd = end;
    bytes[end] = COMMA;
    this.length = end + 1;
  }

  private makeRoom(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * this.length + count);
    larger.set(this.written);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** A table as CSV in UTF-8: its header, and then pieces of whole lines. */
export function* csvBytes(table: Table): Generator<Uint8Array> {
  const columns = flatColumns(table).map((column) => new Column(column));
  yield encoder.encode(`${columns.map(({ header }) => csvField(header)).join(',')}\n`);
  for (let row = 0; row < table.length;) {
    const chunk = new Chunk(Math.min(1.1 * CHUNK_BYTES, 16 * columns.length * (table.length - row)) | 0);
    for (const first = row; row < table.length && chunk.length < CHUNK_BYTES; row++)
      chunk.addRow(columns, row, row > first);
    yield chunk.written;
  }
}
