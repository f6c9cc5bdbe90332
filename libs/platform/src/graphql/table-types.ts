// The GraphQL types of a table, derived from its definition. Decorators are called as functions for that.
import { Field, Float, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import type { FieldOptions, ReturnTypeFuncValue } from '@nestjs/graphql';
import type { Type } from '@nestjs/common';
import { PRODUCTS, RESERVE_DIRECTIONS } from '@tieline/market';
import { cellOf, columnsOf } from '@tieline/tables';
import type { Column, Table, TableDefinition } from '@tieline/tables';
import { MtuScalar } from './scalars';

@ObjectType('Ptdf', { description: 'A zone-to-slack power transfer distribution factor.' })
class Ptdf {
  @Field(() => String, { description: 'The bidding zone or virtual hub.' })
  hub!: string;

  @Field(() => Float, { description: "MW of flow for each MW of the hub's net position." })
  value!: number;
}

/** Choices that several tables share. Any other is named after its row type and column. */
const ENUM_NAMES = new Map<readonly string[], string>([
  [PRODUCTS, 'ReserveProduct'],
  [RESERVE_DIRECTIONS, 'ReserveDirection'],
]);

const enums = new Map<string, object>();
const rowTypes = new Map<string, Type>();

export function addField(owner: Type, name: string, type: ReturnTypeFuncValue, options: FieldOptions): void {
  Field(() => type, options)(owner.prototype as object, name);
}

/** Values are spelt as in the tables, but for the hyphen that GraphQL does not allow. */
function enumOf(choices: readonly string[], ownName: string): object {
  const name = ENUM_NAMES.get(choices) ?? ownName;
  let values = enums.get(name);
  if (!values) {
    values = Object.fromEntries(choices.map((choice) => [choice.replaceAll('-', '_'), choice]));
    registerEnumType(values, { name });
    enums.set(name, values);
  }
  return values;
}

export function columnType(rowName: string, name: string, { type, whole, choices = [] }: Column): ReturnTypeFuncValue {
  if (type === 'choice') return enumOf(choices, rowName + name[0].toUpperCase() + name.slice(1));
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
