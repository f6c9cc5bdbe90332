import { InputError, listNames, looseName, range, zoneCode } from '@tieline/market';
import { cellOf } from '@tieline/tables';
import type { Cell, Column, Table, TableDefinition } from '@tieline/tables';

/** The value that a row must have, by column. */
export type Filters = Readonly<Record<string, Cell>>;

/** Every column that is no number is a filter. */
export function filterColumns(definition: TableDefinition): [name: string, column: Column][] {
  return Object.entries(definition.columns).filter(([, { type }]) => type !== 'number');
}

/** A misspelt zone is refused, since an empty answer would pass for "no capacity". */
function knownZone(argument: string, name: string, zones: readonly string[]): string {
  const code = looseName(zoneCode(name));
  const zone = zones.find((known) => known === name) ?? zones.find((known) => looseName(known) === code);
  if (zone !== undefined) return zone;
  throw new InputError(`${argument}: "${name}" is not one of ${listNames(zones, 30)}`);
}

/** The filters among a query's arguments. One that is null is not set. */
export function filtersOf(definition: TableDefinition, given: Readonly<Record<string, unknown>>): Filters {
  const entries = filterColumns(definition).map(([name]) => [name, (given[name] ?? null) as Cell] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== null));
}

/** The same filters with each zone under the code that the results use. */
export function withZoneCodes(definition: TableDefinition, filters: Filters, zones: readonly string[]): Filters {
  const entries = Object.entries(filters).map(([name, value]): [string, Cell] => [
    name,
    definition.columns[name].type === 'zone' ? knownZone(name, String(value), zones) : value,
  ]);
  return Object.fromEntries(entries);
}

export function matchingRows({ definition, columns, length }: Table, filters: Filters): number[] {
  const wanted = Object.entries(filters);
  return range(length).filter((index) =>
    wanted.every(([name, value]) => (cellOf(columns[name], index) ?? definition.columns[name].default) === value),
  );
}
