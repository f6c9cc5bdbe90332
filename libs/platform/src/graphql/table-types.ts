// The GraphQL types of a table, derived from its definition. Decorators are called as functions for that.
import { Field, Float, Int, ObjectType } from '@nestjs/graphql';
import type { FieldOptions, ReturnTypeFuncValue } from '@nestjs/graphql';
import type { Type } from '@nestjs/common';
import { cached, PRODUCTS, RESERVE_DIRECTIONS, TTC_DIRECTIONS } from '@tieline/market';
import { cellOf, columnsOf, forecastMeasuresTable, validationTable } from '@tieline/tables';
import type { Column, Table, TableDefinition } from '@tieline/tables';
import { enumOf } from './enums';
import { DayScalar, MtuScalar } from './scalars';

@ObjectType('Ptdf', { description: 'A zone-to-slack power transfer distribution factor.' })
class Ptdf {
  @Field(() => String, { description: 'The bidding zone or virtual hub.' })
  hub!: string;

  @Field(() => Float, { description: "MW of flow for each MW of the hub's net position." })
  value!: number;
}

/** Choices that several columns share, or whose own name would stutter. Any other is named after its row and column. */
const ENUM_NAMES = new Map([
  [PRODUCTS.join(), 'ReserveProduct'],
  [RESERVE_DIRECTIONS.join(), 'ReserveDirection'],
  [TTC_DIRECTIONS.join(), 'ExchangeDirection'],
  [validationTable.columns.reason.choices?.join(), 'ReductionReason'],
  [forecastMeasuresTable.columns.measure.choices?.join(), 'Measure'],
]);

/** The tables hold a day as a text. */
const DAY_COLUMNS = ['day', 'firstDay', 'lastDay'];

const enums = new Map<string, object>();
const rowTypes = new Map<string, Type>();

export function addField(owner: Type, name: string, type: ReturnTypeFuncValue, options: FieldOptions): void {
  Field(() => type, options)(owner.prototype as object, name);
}

export function columnType(rowName: string, name: string, { type, whole, choices = [] }: Column): ReturnTypeFuncValue {
  if (type === 'choice') {
    const enumName = ENUM_NAMES.get(choices.join()) ?? rowName + name[0].toUpperCase() + name.slice(1);
    return cached(enums, enumName, () => enumOf(enumName, undefined, choices));
  }
  if (DAY_COLUMNS.includes(name)) return DayScalar;
  return { text: String, zone: String, boolean: Boolean, mtu: MtuScalar, number: whole ? Int : Float }[type];
}

/** The type of a table's rows. One name gives one type, however often it is asked for. */
export function rowType(rowName: string, definition: TableDefinition, hasMtu = true): Type {
  const known = rowTypes.get(rowName);
  if (known) return known;
  class Row {}
  if (hasMtu) addField(Row, 'mtu', MtuScalar, { description: 'Start of the market time unit.' });
  for (const [name, column] of Object.entries(definition.columns)) {
    addField(Row, name, columnType(rowName, name, column), {
      description: column.unit ? `${column.meaning} Unit: ${column.unit}.` : column.meaning,
      nullable: column.optional === true && column.default === undefined,
    });
  }
  if (definition.hasPtdf) addField(Row, 'ptdfs', [Ptdf], { description: 'The PTDF of each hub.' });
  ObjectType(rowName, { description: definition.meaning })(Row);
  rowTypes.set(rowName, Row);
  return Row;
}

function ptdfsOf({ ptdf }: Table, index: number): Ptdf[] {
  if (!ptdf) return [];
  return ptdf.hubs
    .map((hub, place) => ({ hub, value: ptdf.values[index * ptdf.hubs.length + place] }))
    .filter(({ value }) => !Number.isNaN(value));
}

/** Rows in the shape of `rowType`. PTDFs are listed only if the query asks for them. */
export function rowValues(table: Table, indexes: readonly number[]): object[] {
  const columns = Object.entries(columnsOf(table.definition));
  return indexes.map((index) => {
    const row: Record<string, unknown> = {
      get ptdfs() {
        return ptdfsOf(table, index);
      },
    };
    for (const [name, column] of columns) row[name] = cellOf(table.columns[name], index) ?? column.default ?? null;
    return row;
  });
}
