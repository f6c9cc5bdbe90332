import { InputError } from '@tieline/market';
import { csvChunks, tableOf } from '@tieline/tables';
import type { Table, TableDefinition } from '@tieline/tables';

export function idOf(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InputError(`"${text}" is no id`);
}

/** The pieces of one stored table as one file. They all have the same columns. */
export async function* csvOf(definition: TableDefinition, pieces: AsyncIterable<Table>): AsyncGenerator<string> {
  let hasHeader = false;
  for await (const table of pieces) {
    const [header, ...rows] = csvChunks(table);
    if (!hasHeader) yield header;
    hasHeader = true;
    yield* rows;
  }
  if (!hasHeader) yield* csvChunks(tableOf(definition, []));
}
