import { csvBytes } from './csv/csv-bytes';
import { flatColumns } from './flat-columns';
import type { Table } from './table';

const ROWS_PER_CHUNK = 2000;

/** Text in pieces, since a whole day of constraints may exceed the longest string. */
export function* inChunks(length: number, lineAt: (index: number) => string): Generator<string> {
  for (let start = 0; start < length; start += ROWS_PER_CHUNK) {
    let chunk = '';
    for (let index = start; index < Math.min(length, start + ROWS_PER_CHUNK); index++) chunk += lineAt(index);
    yield chunk;
  }
}

export function* csvChunks(table: Table): Generator<string> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  for (const bytes of csvBytes(table)) yield decoder.decode(bytes);
}

/** One JSON object that holds each table as a list of rows. */
export function* jsonChunks(tables: Iterable<readonly [name: string, table: Table]>): Generator<string> {
  let separator = '';
  yield '{';
  for (const [name, table] of tables) {
    const columns = flatColumns(table).map(({ header, cellAt }) => ({ key: JSON.stringify(header), cellAt }));
    yield `${separator}\n${JSON.stringify(name)}:[`;
    yield* inChunks(table.length, (index) => {
      const fields = columns.map(({ key, cellAt }) => `${key}:${JSON.stringify(cellAt(index))}`);
      return `${index > 0 ? ',' : ''}\n{${fields.join(',')}}`;
    });
    yield '\n]';
    separator = ',';
  }
  yield '\n}\n';
}
