import { closestName, InputError, looseName, zoneCode } from '@tieline/market';
import type { Place, Warn } from '@tieline/market';
import { columnsOf } from '../definition';
import type { Column, TableDefinition, Unit } from '../definition';

/** A column of a file, matched to a column of the table or to a hub's PTDF. */
export interface Field {
  readonly position: number;
  readonly header: string;
  /** The column's name, or the hub's code. */
  readonly name: string;
  readonly column: Column;
  readonly isPtdf: boolean;
  /** Takes the header's unit to ours. */
  readonly scale: number;
}

const PTDF_COLUMN: Column = { type: 'number', meaning: 'Zone-to-slack PTDF', optional: true };

/** What a header may say for each of our units, and by how much its figures are multiplied. */
const UNIT_SPELLINGS: Readonly<Record<Unit, Readonly<Partial<Record<string, number>>>>> = {
  MW: { mw: 1, kw: 1e-3, gw: 1e3 },
  Mvar: { mvar: 1 },
  EUR: { eur: 1, keur: 1e3 },
  'EUR/MWh': { 'eur/mwh': 1, eur: 1 },
  'EUR/MW/h': { 'eur/mw/h': 1, 'eur/mwh': 1, 'eur/mw': 1, eur: 1 },
  A: { a: 1, ka: 1e3 },
  kV: { kv: 1, v: 1e-3 },
  '%': { '%': 1 },
  pu: { pu: 1 },
  degrees: { degrees: 1, deg: 1, '°': 1 },
  ohm: { ohm: 1 },
  µS: { µs: 1, us: 1 },
  GWh: { gwh: 1, twh: 1e3, mwh: 1e-3 },
};

function splitUnit(header: string): [label: string, unit?: string] {
  const match = /^(.+?)\s*[[(]([^[\]]*)[\])]$/.exec(header);
  return match ? [match[1], match[2].trim()] : [header];
}

function matchLabel(definition: TableDefinition, label: string) {
  const hub = definition.hasPtdf ? /^(?:ptdf|hub)[_ -](?!(?:from|to)$)(.+)$/i.exec(label)?.[1] : undefined;
  if (hub) return { name: zoneCode(hub), column: PTDF_COLUMN, isPtdf: true };
  const loose = looseName(label);
  for (const [name, column] of Object.entries(columnsOf(definition))) {
    const spellings = [name, ...(column.aliases ?? []), ...(name === 'mtu' ? ['mtuUtc'] : [])];
    if (spellings.some((spelling) => looseName(spelling) === loose)) return { name, column, isPtdf: false };
  }
  return undefined;
}

export function columnUnder(definition: TableDefinition, header: string): Column | undefined {
  return matchLabel(definition, splitUnit(header)[0])?.column;
}

export function isColumnOf(definition: TableDefinition, header: string): boolean {
  return columnUnder(definition, header) !== undefined;
}

function scaleOf({ type, unit: ours }: Column, unit: string | undefined, place: Place): number {
  if (!unit || type !== 'number') return 1;
  const spelling = looseName(unit).replace('€', 'eur');
  const scale = ours ? UNIT_SPELLINGS[ours][spelling] : spelling === '' ? 1 : undefined;
  if (typeof scale === 'number') return scale;
  throw new InputError(`the header says ${unit}, but this column ${ours ? `is in ${ours}` : 'has no unit'}`, place);
}

/** Matches a header to a table's columns. A misspelt column is an error, since its figures would be lost. */
export function matchHeader(definition: TableDefinition, headers: readonly string[], at: Place, warn: Warn): Field[] {
  const fields: Field[] = [];
  const unknown: string[] = [];
  headers.forEach((untrimmed, position) => {
    const header = untrimmed.trim();
    const [label, unit] = splitUnit(header);
    const match = matchLabel(definition, label);
    if (!match) return void (header && unknown.push(label));
    const twin = fields.find(({ name, isPtdf }) => name === match.name && isPtdf === match.isPtdf);
    if (twin) throw new InputError(`the columns "${twin.header}" and "${header}" mean the same`, at);
    fields.push({ ...match, position, header, scale: scaleOf(match.column, unit, { ...at, column: header }) });
  });

  const absent = Object.entries(columnsOf(definition)).filter(([name]) => !fields.some((field) => field.name === name));
  for (const label of unknown) {
    const meant = closestName(
      label,
      absent.map(([name]) => name),
    );
    if (meant) throw new InputError(`unknown column "${label}"; did you mean "${meant}"?`, at);
    if (!definition.hasPtdf) warn(`the column "${label}" is not part of ${definition.name}, and is not used`, at);
  }
  const missing = absent.filter(([, column]) => !column.optional).map(([name]) => `"${name}"`);
  if (definition.hasPtdf && !fields.some(({ isPtdf }) => isPtdf)) missing.push('"ptdf_<hub>"');
  if (missing.length > 0) throw new InputError(`the header lacks ${missing.join(', ')}`, at);
  return fields;
}
