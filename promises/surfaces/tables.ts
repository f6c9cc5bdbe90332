import type { Column, SettingsShape, TableDefinition } from '@tieline/tables';
import { surfaceOf } from '../compatibility';
import type { Fact, Surface } from '../compatibility';

type Part = [string, Fact[]];

function boundFacts(min?: number, above?: number, max?: number): Fact[] {
  return [
    min !== undefined && `needs at least ${min}`,
    above !== undefined && `needs above ${above}`,
    max !== undefined && `needs at most ${max}`,
  ];
}

function columnFacts({ type, unit, optional, default: fallback, choices = [], aliases = [], ...own }: Column): Fact[] {
  return [
    `is ${type}`,
    unit && `is in ${unit}`,
    !optional && 'is always filled',
    fallback !== undefined && `defaults to ${fallback}`,
    ...choices.map((choice) => `takes ${choice}`),
    ...aliases.map((alias) => `is also ${alias}`),
    own.whole && 'needs a whole number',
    ...boundFacts(own.min, own.above, own.max),
  ];
}

/** Every table is read as well as written, so a column that is added must be optional. */
export function tableSurface(tables: readonly TableDefinition[]): Surface {
  return surfaceOf(
    tables.flatMap(({ name, columns, key, aliases = [], hasPtdf, onePerTso }): Part[] => {
      const own = Object.entries(columns);
      const facts = [
        ...own.map(([header, { optional }]) => !optional && `needs ${header}`),
        key && `needs one row per ${key.join(', ')}`,
        ...aliases.map((alias) => `is also ${alias}`),
        hasPtdf && 'has PTDFs',
        onePerTso && 'takes a file per TSO',
      ];
      return [[name, facts], ...own.map(([header, column]): Part => [`${name}.${header}`, columnFacts(column)])];
    }),
  );
}

function valueFacts(shape: SettingsShape): Fact[] {
  const { type = [], items, anyOf = [], enum: values, minimum, exclusiveMinimum, maximum } = shape;
  return [
    ...[type].flat().map((own) => `takes ${own.replace('integer', 'number')}`),
    type === 'integer' && 'needs a whole number',
    ...(values ? ['needs a listed value', ...values.map((value) => `takes ${value}`)] : []),
    ...boundFacts(minimum, exclusiveMinimum, maximum),
    ...[...(items ? [items] : []), ...anyOf].flatMap(valueFacts),
  ];
}

function settingsIn({ properties = {} }: SettingsShape, prefix: string): Part[] {
  return Object.entries(properties).flatMap(([key, shape]): Part[] => {
    if (shape.properties) return settingsIn(shape, `${prefix}${key}.`);
    const fallback = shape.default !== undefined && `defaults to ${JSON.stringify(shape.default)}`;
    return [[prefix + key, [...valueFacts(shape), fallback]]];
  });
}

export const settingsSurface = (shape: SettingsShape): Surface => surfaceOf(settingsIn(shape, ''));
