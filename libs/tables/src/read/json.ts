import { parseJson } from '@tieline/formats';
import type { SourceFile } from '@tieline/formats';
import { InputError } from '@tieline/market';
import type { IsColumn, Records } from './records';

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The rows: a bare list, one under the table's name as `--json` writes it or under `data` as JAO's API does, or a lone row. */
function listOf(document: unknown, names: readonly string[], isColumn: IsColumn, file: string): unknown[] {
  const list = isObject(document) ? [...names, 'data'].map((name) => document[name]).find(Array.isArray) : document;
  if (list === undefined && isObject(document) && Object.keys(document).some(isColumn)) return [document];
  if (!Array.isArray(list)) throw new InputError(`expected a list of rows, bare or under "${names[0]}"`, { file });
  const total = isObject(document) ? document.totalRowsWithFilter : undefined;
  if (typeof total === 'number' && total > list.length) {
    const reason = `this is one page of a download, ${list.length} of ${total} rows; join all pages under "data"`;
    throw new InputError(reason, { file });
  }
  return list;
}

export function readJsonRecords(file: SourceFile, names: readonly string[], isColumn: IsColumn): Records {
  const headers = new Set<string>();
  const objects = listOf(parseJson(file), names, isColumn, file.name).map((row, index) => {
    if (!isObject(row)) throw new InputError('a row must be an object', { file: file.name, row: index + 1 });
    for (const name in row) headers.add(name);
    return row;
  });
  const header = [...headers];
  return {
    header,
    records: objects.map((row) => header.map((name) => row[name])),
    origin: { file: file.name, counts: 'row', numbers: objects.map((_, index) => index + 1) },
  };
}
