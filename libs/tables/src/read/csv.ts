import type { TextSource } from '@tieline/formats';
import { InputError } from '@tieline/market';
import { LIMITS } from './limits';
import type { IsColumn, RowSource } from './records';
import { Splitter } from './splitter';

const SEPARATORS = [',', ';', '\t', '|'];
const ROWS_SEARCHED_FOR_HEADER = 100;

function topOf(text: TextSource): string {
  let top = '';
  for (const piece of text.pieces()) {
    top += piece;
    if (top.length > LIMITS.rowLength) break;
  }
  return top;
}

interface Candidate {
  readonly cells: readonly string[];
  readonly line: number;
  readonly separator: string;
  readonly known: number;
  readonly title: string;
}

function* candidatesUnder(separator: string, top: string, file: string, isColumn: IsColumn): Generator<Candidate> {
  const row = new Splitter([top].values(), separator, file, Infinity);
  let title = '';
  for (let seen = 0; seen < ROWS_SEARCHED_FOR_HEADER && row.advance();) {
    if (row.isBlankFrom(0)) continue;
    const cells = row.cells();
    seen++;
    if (row.number === 1 && /^sep=/i.test(cells[0])) continue;
    const known = cells.filter((cell) => isColumn(cell.trim())).length;
    yield { cells, line: row.number, separator, known, title };
    title += `${cells.join(' ').slice(0, 1000)}\n`;
  }
}

/** The header is the first row that names the most known columns, under the separator that shows them. */
function findHeader(top: string, file: string, isColumn: IsColumn): Candidate {
  const stated = /^"?sep=(.)/i.exec(top)?.[1];
  let best: Candidate | undefined;
  let refusal: InputError | undefined;
  for (const separator of stated ? [stated] : SEPARATORS) {
    try {
      for (const candidate of candidatesUnder(separator, top, file, isColumn)) {
        const { known, cells, line } = candidate;
        const splitsBetter = known === best?.known && line === best.line && cells.length > best.cells.length;
        if (!best || known > best.known || splitsBetter) best = candidate;
      }
    } catch (error) {
      // Under a wrong separator a row is one cell, which may pass a limit that its real cells keep.
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  if (best) return best;
  throw refusal ?? new InputError('the file is empty; a table needs at least its header', { file });
}

/** Reads delimited text. Title rows, empty rows, comments and repeats of the header are skipped. */
export function readCsvRows(text: TextSource, file: string, isColumn: IsColumn): RowSource {
  const { cells, line: headerLine, separator, title } = findHeader(topOf(text), file, isColumn);
  const width = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const header = cells.slice(0, width);
  // Files that were joined end to end repeat their header, and their byte-order mark, which `trim` drops.
  const firstLetter = header.at(0)?.trim().charCodeAt(0);
  const repeatsHeader = (row: Splitter) =>
    width > 1 &&
    Object.is(row.firstLetterOf(0) ?? firstLetter, firstLetter) &&
    header.every((name, at) => row.cell(at).trim() === name.trim());
  const faultOf = (row: Splitter) => {
    if (row.count >= width && row.isBlankFrom(width)) return undefined;
    const hint = row.count > width && separator === ',' ? '; a cell that holds a comma needs quotes' : '';
    return `this row has ${row.count} fields, but the header has ${width}${hint}`;
  };
  return {
    header,
    headerLine,
    separator,
    title,
    origin: { file, counts: 'line' },
    mostRows: text.lines - headerLine,
    *rows() {
      const pieces = text.pieces();
      const row = new Splitter(pieces, separator, file, headerLine);
      try {
        while (row.advance()) {
          if (row.number <= headerLine || row.isBlankFrom(0) || repeatsHeader(row)) continue;
          row.fault = faultOf(row);
          if (!(row.fault && row.count === 1 && row.cell(0).startsWith('#'))) yield row;
        }
      } finally {
        pieces.return(undefined);
      }
    },
  };
}
