import { openText } from './encoding';
import { requireHeap } from './memory';

/** A user's file, unpacked, under the name that messages give it. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A file that is too large to hold. Each call of `chunks` starts at its first byte. */
export interface ChunkedFile {
  readonly name: string;
  /** In bytes, where it is known without reading. */
  readonly size?: number;
  chunks(): Iterable<Uint8Array>;
}

/** For a file that is read as one text. Node's longest string is just below 512 MiB. */
const MOST_TEXT_BYTES = 500 * 2 ** 20;

/** The whole text of a file, in whichever encoding it is. A byte-order mark is dropped. */
export function decodeText(file: SourceFile): string {
  const source = openText(file, { mostBytes: MOST_TEXT_BYTES });
  // The pieces and their sum are held at once.
  requireHeap(2 * file.bytes.length + 32 * source.lines, file.name);
  return [...source.pieces()].join('');
}

export function linesOf(file: SourceFile): string[] {
  return decodeText(file).split(/\r\n|\n|\r/);
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A finite number in plain decimal spelling, else NaN. `Number` alone would also take blanks and `0x10`. */
export function parseDecimal(text: string): number {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
