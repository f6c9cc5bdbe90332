// Writes the types of rows and settings from their definitions, with each column's meaning and unit for an editor.
import { columnsOf, settingsShape, TABLES } from '@tieline/tables';
import type { Column, SettingsShape, TableDefinition } from '@tieline/tables';

const union = (values: readonly (string | number)[]) => values.map((value) => JSON.stringify(value)).join(' | ');
const comment = (text: string) => `/** ${text.replaceAll('*/', '* /')} */`;
const block = (lines: readonly string[]) => `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;

function typeOfCell({ type, choices }: Column): string {
  return choices ? union(choices) : type === 'number' || type === 'boolean' ? type : 'string';
}

function typeOfRow(definition: TableDefinition, isGiven: boolean): string {
  const members = Object.entries(columnsOf(definition)).flatMap(([name, column]) => {
    const mayBeEmpty = column.optional && (isGiven || column.default === undefined);
    return [
      comment(column.unit ? `${column.meaning} In ${column.unit}.` : column.meaning),
      `${name}${isGiven && column.optional ? '?' : ''}: ${typeOfCell(column)}${mayBeEmpty ? ' | null' : ''};`,
    ];
  });
  const ptdfs = [comment("A hub's zone-to-slack PTDF."), '[ptdf: `ptdf_${string}`]: number | null;'];
  return block([...members, ...(definition.hasPtdf ? ptdfs : [])]);
}

function typeOfTables(isGiven: boolean): string {
  return block(TABLES.flatMap((table) => [comment(table.meaning), `${table.name}: ${typeOfRow(table, isGiven)};`]));
}

function typeOfSetting({ type, properties, items, anyOf, enum: values }: SettingsShape): string {
  if (properties) return block(Object.entries(properties).map(([key, own]) => `${key}?: ${typeOfSetting(own)};`));
  if (items) return `readonly (${typeOfSetting(items)})[]`;
  if (anyOf) return anyOf.map(typeOfSetting).join(' | ');
  if (values) return union(values);
  return [type].flat().join(' | ').replace('integer', 'number');
}

export function tableTypes(): string {
  return [
    '// Generated from the definitions of the tables and settings.',
    comment('A row of each table, as it is read.'),
    `export interface Rows ${typeOfTables(false)}`,
    comment('A row of each table, as it may be given.'),
    `export interface RowsToGive ${typeOfTables(true)}`,
    comment('The keys of `study.json`.'),
    `export interface Settings ${typeOfSetting(settingsShape())}\n`,
  ].join('\n');
}
