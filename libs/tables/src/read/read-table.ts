import type { SourceFile } from '@tieline/formats';
import { InputError } from '@tieline/market';
import type { Warn } from '@tieline/market';
import type { TableDefinition } from '../definition';
import { placeOf, tableOf } from '../table';
import type { ColumnValues, PtdfMatrix, Table } from '../table';
import { cellReader } from './cells';
import type { Spelling } from './cells';
import { readCsvRecords } from './csv';
import { isColumnOf, matchHeader } from './header';
import type { Field } from './header';
import { readJsonRecords } from './json';
import { detectDecimalMark } from './numbers';
import type { Records } from './records';

function* numberCells({ records }: Records, fields: readonly Field[]): Generator<unknown> {
  const positions = fields.filter(({ column }) => column.type === 'number').map(({ position }) => position);
  for (const record of records) for (const position of positions) yield record[position];
}

function readColumn({ records, origin }: Records, field: Field, spelling: Spelling): ColumnValues {
  const read = cellReader(field, spelling);
  let index = 0;
  try {
    if (field.column.type !== 'number')
      return records.map((record, at) => ((index = at), read(record[field.position])));
    const values = new Float64Array(records.length);
    for (; index < records.length; index++) values[index] = (read(records[index][field.position]) ?? NaN) as number;
    return values;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const place = { file: origin.file, [origin.counts]: origin.numbers[index], column: field.header };
    throw new InputError(error.reason, place);
  }
}

function readPtdf(source: Records, fields: readonly Field[], spelling: Spelling): PtdfMatrix {
  const values = new Float64Array(source.records.length * fields.length);
  fields.forEach((field, place) => {
    (readColumn(source, field, spelling) as Float64Array).forEach((value, row) => {
      values[row * fields.length + place] = value;
    });
  });
  return { hubs: fields.map(({ name }) => name), values };
}

/** A row's key within its MTU, as a message would show it. */
export function keyOf({ definition, columns }: Table, index: number): string {
  const parts = (definition.key ?? []).map(
    (name) => columns[name]?.[index] ?? definition.columns[name].default ?? undefined,
  );
  return parts.filter((part) => part !== undefined).join(', ');
}

function refuseRepeatedKeys(table: Table): void {
  const { key } = table.definition;
  if (!key) return;
  const seen = new Map<string, number>();
  for (let index = 0; index < table.length; index++) {
    const mtu = table.columns.mtu?.[index];
    const name = `${key.length > 0 ? `"${keyOf(table, index)}"` : 'a row'}${mtu ? ` for ${mtu}` : ''}`;
    const first = seen.get(name);
    if (first !== undefined) {
      const reason = `${name} is given twice, first in ${table.origin?.counts} ${table.origin?.numbers[first]}`;
      throw new InputError(reason, { ...placeOf(table, index), column: key.join(' + ') || 'mtu' });
    }
    seen.set(name, index);
  }
}

/** The one reader of users' tables: delimited text or JSON, checked against the table's definition. */
export function readTable<D extends TableDefinition>(
  definition: D,
  file: SourceFile,
  { warn, zoneAliases }: { warn: Warn; zoneAliases?: Spelling['zoneAliases'] },
): Table<D> {
  const isColumn = (header: string) => isColumnOf(definition, header);
  const source = /\.json(\.gz)?$/i.test(file.name)
    ? readJsonRecords(file, [definition.name, ...(definition.aliases ?? [])], isColumn)
    : readCsvRecords(file, isColumn);
  const { header, headerLine, records, origin, separator } = source;
  if (header.length === 0 && records.length === 0) return { ...tableOf(definition, []), origin };

  const fields = matchHeader(definition, header, { file: file.name, line: headerLine }, warn);
  const spelling = { mark: detectDecimalMark(numberCells(source, fields), separator), zoneAliases };
  const own = fields.filter(({ isPtdf }) => !isPtdf);
  const factors = fields.filter(({ isPtdf }) => isPtdf);
  const table = {
    definition,
    length: records.length,
    columns: Object.fromEntries(own.map((field) => [field.name, readColumn(source, field, spelling)])),
    ptdf: definition.hasPtdf ? readPtdf(source, factors, spelling) : undefined,
    origin,
  };
  refuseRepeatedKeys(table);
  return table;
}
