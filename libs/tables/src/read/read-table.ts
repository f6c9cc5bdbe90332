import type { SourceFile } from '@tieline/formats';
import { InputError, range } from '@tieline/market';
import type { MtuMinutes, Warn } from '@tieline/market';
import type { TableDefinition } from '../definition';
import { isDocument, readDocumentRecords } from '../entsoe/document-records';
import { selectRows, tableOf } from '../table';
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
  for (const record of records)
    for (const position of positions) if (typeof record[position] === 'string') yield record[position];
}

/** Takes a fault. Reading goes on if it returns. */
export type OnFault = (fault: InputError) => void;

export interface ReadOptions {
  readonly warn: Warn;
  readonly zoneAliases?: Spelling['zoneAliases'];
  /** With it, faulty rows are reported and left out. Without it, the first fault is thrown. */
  readonly onFault?: OnFault;
  /** The MTUs into which an ENTSO-E document's longer points are cut. */
  readonly mtuMinutes?: MtuMinutes;
}

type Refuse = (index: number, column: string, reason: string) => void;

function readColumn({ records }: Records, field: Field, spelling: Spelling, refuse: Refuse): ColumnValues {
  const read = cellReader(field, spelling);
  const cellAt = (index: number) => {
    try {
      return read(records[index][field.position]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refuse(index, field.header, error.reason);
      return null;
    }
  };
  if (field.column.type !== 'number') return records.map((_, index) => cellAt(index));
  const values = new Float64Array(records.length);
  for (let index = 0; index < records.length; index++) values[index] = (cellAt(index) ?? NaN) as number;
  return values;
}

function readPtdf(source: Records, fields: readonly Field[], spelling: Spelling, refuse: Refuse): PtdfMatrix {
  const values = new Float64Array(source.records.length * fields.length);
  fields.forEach((field, place) => {
    (readColumn(source, field, spelling, refuse) as Float64Array).forEach((value, row) => {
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

function refuseRepeatedKeys(table: Table, faulty: ReadonlySet<number>, refuse: Refuse): void {
  const { key } = table.definition;
  if (!key) return;
  const seen = new Map<string, number>();
  for (let index = 0; index < table.length; index++) {
    if (faulty.has(index)) continue;
    const mtu = table.columns.mtu?.[index];
    const name = `${key.length > 0 ? `"${keyOf(table, index)}"` : 'a row'}${mtu ? ` for ${mtu}` : ''}`;
    const first = seen.get(name);
    if (first === undefined) seen.set(name, index);
    else
      refuse(
        index,
        key.join(' + ') || 'mtu',
        `${name} is given twice, first in ${table.origin?.counts} ${table.origin?.numbers[first]}`,
      );
  }
}

/** The one reader of users' tables: delimited text or JSON, checked against the table's definition. */
export function readTable<D extends TableDefinition>(
  definition: D,
  file: SourceFile | Records,
  { warn, zoneAliases, onFault, mtuMinutes }: ReadOptions,
): Table<D> {
  const isColumn = (header: string) => isColumnOf(definition, header);
  const source =
    'header' in file
      ? file
      : isDocument(file)
        ? readDocumentRecords(definition, file, { warn, zoneAliases, mtuMinutes })
        : /\.json(\.gz)?$/i.test(file.name)
          ? readJsonRecords(file, [definition.name, ...(definition.aliases ?? [])], isColumn)
          : readCsvRecords(file, isColumn);
  const { header, headerLine, records, origin, separator } = source;
  if (header.length === 0 && records.length === 0) return { ...tableOf(definition, []), origin };

  const fields = matchHeader(definition, header, { file: origin.file, line: headerLine }, warn);
  const spelling = { mark: detectDecimalMark(numberCells(source, fields), separator), zoneAliases };
  const own = fields.filter(({ isPtdf }) => !isPtdf);
  const factors = fields.filter(({ isPtdf }) => isPtdf);
  const faulty = new Set<number>();
  const refuse: Refuse = (index, column, reason) => {
    const fault = new InputError(reason, { file: origin.file, [origin.counts]: origin.numbers[index], column });
    if (!onFault) throw fault;
    faulty.add(index);
    onFault(fault);
  };
  const table = {
    definition,
    length: records.length,
    columns: Object.fromEntries(own.map((field) => [field.name, readColumn(source, field, spelling, refuse)])),
    ptdf: definition.hasPtdf ? readPtdf(source, factors, spelling, refuse) : undefined,
    origin,
  };
  refuseRepeatedKeys(table, faulty, refuse);
  return faulty.size === 0
    ? table
    : selectRows(
        table,
        range(table.length).filter((index) => !faulty.has(index)),
      );
}
