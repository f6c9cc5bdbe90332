import { InputError, listNames, looseName, range, zoneCode } from '@tieline/market';
import { cellOf } from '@tieline/tables';
import type { Cell, Table, TableDefinition } from '@tieline/tables';
import { columnsOfType, filterColumns } from './parameters';
import type { TableRequest } from './parameters';

/** Whether a row passes, given its cells. */
export type Filter = (cell: (column: string) => Cell) => boolean;

function findZone(name: string, zones: readonly string[]): string | undefined {
  const code = looseName(zoneCode(name));
  return zones.find((known) => known === name) ?? zones.find((known) => looseName(known) === code);
}

/** A misspelt zone is refused, since an empty answer would pass for "no capacity". */
export function knownZone(argument: string, name: string, zones: readonly string[]): string {
  const zone = findZone(name, zones);
  if (zone !== undefined) return zone;
  throw new InputError(`${argument}: "${name}" is not one of ${listNames(zones, 30)}`);
}

/** A zone's own name may hold a hyphen, so each one is tried. */
function endsOf(border: string, zones: readonly string[]): Cell[] {
  for (const { index } of border.slice(0, 100).matchAll(/[-/]/g)) {
    const [one, other] = [border.slice(0, index), border.slice(index + 1)].map((name) => findZone(name, zones));
    if (one && other && one !== other) return [one, other];
  }
  throw new InputError(`border: "${border}" is not like BE-FR, with two of ${listNames(zones, 30)}`);
}

export function filtersOf(definition: TableDefinition, request: TableRequest, zones: readonly string[]): Filter[] {
  const filters = filterColumns(definition).flatMap(([name, { type }]): Filter[] => {
    const given = (request[name] ?? null) as Cell;
    if (given === null) return [];
    if (name === 'tso') {
      const tso = looseName(String(given));
      return [(cell) => looseName(String(cell(name) ?? '')) === tso];
    }
    const wanted = type === 'zone' ? knownZone(name, String(given), zones) : given;
    return [(cell) => cell(name) === wanted];
  });
  const { zone, border, search } = request;
  if (typeof zone === 'string') {
    const [wanted, columns] = [knownZone('zone', zone, zones), columnsOfType(definition, 'zone')];
    filters.push((cell) => columns.some((name) => cell(name) === wanted));
  }
  if (typeof border === 'string') {
    const ends = endsOf(border, zones);
    filters.push((cell) => ends.includes(cell('from')) && ends.includes(cell('to')));
  }
  if (search) {
    const [wanted, columns] = [search.toLowerCase(), columnsOfType(definition, 'text')];
    const holds = (text: Cell) => typeof text === 'string' && text.toLowerCase().includes(wanted);
    filters.push((cell) => columns.some((name) => holds(cell(name))));
  }
  return filters;
}

export function matchingRows({ definition, columns, length }: Table, filters: readonly Filter[]): number[] {
  return range(length).filter((index) => {
    const cell = (name: string) => cellOf(columns[name], index) ?? definition.columns[name].default ?? null;
    return filters.every((passes) => passes(cell));
  });
}
