// A table as one value, which later releases must be able to open. Format 1, little-endian:
//
//   "TLPK" | format, uint16 | gzip of: length of the header, uint32 | header, JSON | blocks of float64
//
// The header names each column. A column of words or flags has its cells there. Each other column is one block, in
// the header's order, with NaN for an empty cell. If there are hubs, the last block holds the PTDFs, row after row.
import { columnsOf } from '@tieline/tables';
import type { Cell, ColumnValues, Table, TableDefinition } from '@tieline/tables';
import { promisify } from 'node:util';
import { gunzip, gunzipSync, gzipSync } from 'node:zlib';

const MAGIC = 'TLPK';
const FORMAT = 1;
const PREFIX_BYTES = 6;
const LENGTH_BYTES = 4;
const NUMBER_BYTES = 8;
const INFLATION = { chunkSize: 1 << 18 };

interface Header {
  readonly table: string;
  readonly length: number;
  readonly columns: readonly { readonly name: string; readonly unit?: string; readonly cells?: readonly Cell[] }[];
  readonly hubs?: readonly string[];
}

/** A stored value that this release cannot open. Its message is fit for a user. */
export class UnreadableResultError extends Error {
  override readonly name = 'UnreadableResultError';
}

function bytesOf(numbers: Float64Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(numbers.byteLength));
  for (let index = 0; index < numbers.length; index++) view.setFloat64(index * NUMBER_BYTES, numbers[index], true);
  return new Uint8Array(view.buffer);
}

export function packTable({ definition, length, columns, ptdf }: Table): Uint8Array {
  const blocks: Uint8Array[] = [];
  const described = Object.entries(columnsOf(definition)).flatMap(([name, { unit }]): Header['columns'] => {
    const values = columns[name];
    if (!values) return [];
    if (!(values instanceof Float64Array)) return [{ name, unit, cells: values }];
    blocks.push(bytesOf(values));
    return [{ name, unit }];
  });
  if (ptdf) blocks.push(bytesOf(ptdf.values));

  const header: Header = { table: definition.name, length, columns: described, hubs: ptdf?.hubs };
  const json = Buffer.from(JSON.stringify(header));
  const jsonLength = Buffer.alloc(LENGTH_BYTES);
  jsonLength.writeUInt32LE(json.length);
  const prefix = Buffer.alloc(PREFIX_BYTES, MAGIC);
  prefix.writeUInt16LE(FORMAT, MAGIC.length);
  // Measured figures hardly compress, so a higher level would only cost time.
  return Buffer.concat([prefix, gzipSync(Buffer.concat([jsonLength, json, ...blocks]), { level: 1 })]);
}

function damaged(table: string, cause?: unknown): Error {
  return new UnreadableResultError(`the stored table ${table} is damaged`, { cause });
}

function compressedOf(packed: Uint8Array, table: string): Uint8Array {
  const prefix = Buffer.from(packed.subarray(0, PREFIX_BYTES));
  if (prefix.length < PREFIX_BYTES || prefix.toString('latin1', 0, MAGIC.length) !== MAGIC) throw damaged(table);
  const format = prefix.readUInt16LE(MAGIC.length);
  if (format > FORMAT) {
    throw new UnreadableResultError(
      `the table ${table} is stored in format ${format}, and this release reads up to format ${FORMAT}; upgrade Tieline`,
    );
  }
  if (format < 1) throw damaged(table);
  return packed.subarray(PREFIX_BYTES);
}

/** Inflates off the event loop. */
export async function unpackTable<D extends TableDefinition>(definition: D, packed: Uint8Array): Promise<Table<D>> {
  const body = await promisify(gunzip)(compressedOf(packed, definition.name), INFLATION).catch((cause: unknown) => {
    throw damaged(definition.name, cause);
  });
  return tableIn(definition, body);
}

/** For a worker. */
export function unpackTableSync<D extends TableDefinition>(definition: D, packed: Uint8Array): Table<D> {
  const compressed = compressedOf(packed, definition.name);
  let body: Buffer;
  try {
    body = gunzipSync(compressed, INFLATION);
  } catch (cause) {
    throw damaged(definition.name, cause);
  }
  return tableIn(definition, body);
}

/** Columns are matched by name or alias. One that the definition has lost is dropped; one it has gained is absent. */
function tableIn<D extends TableDefinition>(definition: D, body: Buffer): Table<D> {
  let next = LENGTH_BYTES + body.readUInt32LE(0);
  const { length, columns: described, hubs } = JSON.parse(body.toString('utf8', LENGTH_BYTES, next)) as Header;
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const nextBlock = (count: number) => {
    const numbers = new Float64Array(count);
    for (let index = 0; index < count; index++) numbers[index] = view.getFloat64(next + index * NUMBER_BYTES, true);
    next += count * NUMBER_BYTES;
    return numbers;
  };

  const stored = new Map(
    described.map(({ name, unit, cells }) => [name, { unit, values: cells ?? nextBlock(length) }]),
  );
  const columns: Record<string, ColumnValues> = {};
  for (const [name, { type, unit, aliases = [] }] of Object.entries(columnsOf(definition))) {
    const column = [name, ...aliases].map((known) => stored.get(known)).find(Boolean);
    if (!column) continue;
    if (column.unit && column.unit !== unit) {
      throw new UnreadableResultError(`${definition.name}.${name} is stored in ${column.unit}, not in ${unit}`);
    }
    if (column.values instanceof Float64Array !== (type === 'number'))
      throw new UnreadableResultError(`${definition.name}.${name} is not stored as a column of the type ${type}`);
    columns[name] = column.values;
  }
  return { definition, length, columns, ptdf: hubs && { hubs, values: nextBlock(length * hubs.length) } };
}
