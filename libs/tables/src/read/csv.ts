import { decodeText } from '@tieline/formats';
import type { SourceFile } from '@tieline/formats';
import { InputError } from '@tieline/market';
import { CsvError, parse } from 'csv-parse/sync';
import type { IsColumn, Records } from './records';

const SEPARATORS = [',', ';', '\t', '|'];
const LINES_SEARCHED_FOR_HEADER = 30;

/** The header is the first line that names the most known columns, under the separator that shows them. */
function findHeader(lines: readonly string[], isColumn: IsColumn) {
  let best = { index: lines.findIndex((line) => line.trim() !== ''), separator: ',', known: 0 };
  lines.forEach((line, index) => {
    for (const separator of SEPARATORS) {
      const known = line.split(separator).filter((field) => isColumn(field.replaceAll('"', '').trim())).length;
      if (known > best.known) best = { index, separator, known };
    }
  });
  return best;
}

function parseRecords(text: string, separator: string, file: string, firstLine: number): string[][] {
  try {
    return parse(text, { delimiter: separator, record_delimiter: '\n', relax_column_count: true, relax_quotes: true });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const reason = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quoted field is never closed' : error.message;
    throw new InputError(reason, { file, line: firstLine + Number(error.records) });
  }
}

/** Reads delimited text. Title rows above the header and empty rows are skipped. */
export function readCsvRecords(file: SourceFile, isColumn: IsColumn): Records {
  const text = decodeText(file).replace(/\r\n?/g, '\n');
  const top = text.split('\n', LINES_SEARCHED_FOR_HEADER);
  const { index, separator } = findHeader(top, isColumn);
  if (index < 0) throw new InputError('the file is empty; a table needs at least its header', { file: file.name });
  const start = top.slice(0, index).reduce((length, line) => length + line.length + 1, 0);
  const headerLine = index + 1;
  const [header, ...all] = parseRecords(text.slice(start), separator, file.name, headerLine);

  const isBlank = (field: string) => field.trim() === '';
  const width = header.findLastIndex((field) => !isBlank(field)) + 1;
  const records: string[][] = [];
  const numbers: number[] = [];
  let line = headerLine + 1;
  for (const record of all) {
    if (!record.every(isBlank)) {
      if (record.length < width || !record.slice(width).every(isBlank)) {
        const reason = `this row has ${record.length} fields, but the header has ${width}`;
        throw new InputError(reason, { file: file.name, line });
      }
      records.push(record);
      numbers.push(line);
    }
    line += 1;
    for (const field of record) if (field.includes('\n')) line += field.split('\n').length - 1;
  }
  const origin = { file: file.name, counts: 'line', numbers } as const;
  return { header: header.slice(0, width), headerLine, records, origin, separator };
}
