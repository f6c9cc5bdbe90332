import { openText } from '@tieline/formats';
import type { ChunkedFile, SourceFile } from '@tieline/formats';
import type { TableDefinition } from '../definition';
import { isDocument, readDocumentRecords } from '../entsoe/document-records';
import type { Table } from '../table';
import { readCsvRows } from './csv';
import { isColumnOf } from './header';
import { readJsonRows } from './json';
import { LIMITS } from './limits';
import { readRows } from './read-rows';
import type { ReadOptions } from './read-rows';
import { sourceOf } from './records';
import type { Records, RowSource } from './records';

function rowsIn(definition: TableDefinition, file: SourceFile | ChunkedFile, options: ReadOptions): RowSource {
  if ('bytes' in file && isDocument(file)) return sourceOf(readDocumentRecords(definition, file, options));
  const isColumn = (header: string) => isColumnOf(definition, header);
  const isJson = /\.json(\.gz)?$/i.test(file.name);
  const text = openText(file, {
    codePage: options.files?.encoding,
    warn: options.warn,
    mostBytes: LIMITS.bytes,
    mostLines: isJson ? undefined : LIMITS.rows,
  });
  return isJson
    ? readJsonRows(text, file.name, [definition.name, ...(definition.aliases ?? [])], isColumn)
    : readCsvRows(text, file.name, isColumn);
}

/** The one reader of users' tables, which checks a file or a sheet's records against the table's definition. */
export function readTable<D extends TableDefinition>(
  definition: D,
  file: SourceFile | ChunkedFile | Records,
  options: ReadOptions,
): Table<D> {
  return readRows(definition, 'header' in file ? sourceOf(file) : rowsIn(definition, file, options), options);
}
