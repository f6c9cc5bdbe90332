import { closestName, InputError, looseName, parseZone, quoted, timeZoneNamed, zoneCode } from '@tieline/market';
import type { Place, TimeZone, Warn } from '@tieline/market';
import { columnsOf } from '../definition';
import type { Column, TableDefinition } from '../definition';
import { exponentOf, isUnit } from './units';

/** A column of a file, matched to a column of the table or to a hub's PTDF. */
export interface Field {
  readonly position: number;
  readonly header: string;
  /** The column's name, or the hub's code. */
  readonly name: string;
  readonly column: Column;
  readonly isPtdf: boolean;
  /** The power of ten that takes the header's unit to ours, where it gives one. */
  readonly exponent?: number;
  readonly timeZone?: TimeZone;
}

/** A header's column, and what it says beside the name: a unit or a time zone. */
interface Match extends Pick<Field, 'name' | 'column' | 'isPtdf'> {
  readonly notes: readonly string[];
}

const PTDF_COLUMN: Column = { type: 'number', meaning: 'Zone-to-slack PTDF', optional: true };
const LONGEST_HEADER = 200;

const spellingsByTable = new WeakMap<TableDefinition, Map<string, Match>>();

function spellingsOf(definition: TableDefinition): Map<string, Match> {
  let spellings = spellingsByTable.get(definition);
  if (spellings) return spellings;
  spellingsByTable.set(definition, (spellings = new Map<string, Match>()));
  for (const [name, column] of Object.entries(columnsOf(definition))) {
    const own: [string, ...string[]][] = [name, ...(column.aliases ?? [])].map((spelling) => [spelling]);
    if (name === 'mtu') own.push(['mtuUtc']);
    // Where the unit is part of our name, a user with other figures changes it there.
    if (/(^m|M)w$/.test(name)) for (const unit of ['kW', 'GW']) own.push([name.slice(0, -2) + unit, unit]);
    for (const [spelling, ...notes] of own) {
      if (name === 'mtu' && /utc$/i.test(spelling)) notes.push('UTC');
      if (!spellings.has(looseName(spelling)))
        spellings.set(looseName(spelling), { name, column, isPtdf: false, notes });
    }
  }
  return spellings;
}

function splitBrackets(header: string): [label: string, ...notes: string[]] {
  const match = /^(.+?)\s*(?:\[([^[\]]*)\]|\(([^[\]]*)\))$/s.exec(header);
  return match ? [match[1], (match.at(2) ?? match[3]).trim()] : [header];
}

function matchOf(definition: TableDefinition, header: string): Match | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const [label, ...notes] = splitBrackets(header.replace(/^#\s*/, ''));
  const hub = definition.hasPtdf ? /^(?:ptdf|hub)[_ -](?!(?:from|to)$)(.+)$/i.exec(label)?.[1] : undefined;
  if (hub) return { name: zoneCode(hub.trim()), column: PTDF_COLUMN, isPtdf: true, notes };
  const spellings = spellingsOf(definition);
  const whole = spellings.get(looseName(label));
  if (whole) return { ...whole, notes: [...whole.notes, ...notes] };
  // `imax in kA`, `imax_kA`, `imax / kA` and `mtu UTC`.
  for (const { index, 0: joint } of label.matchAll(/[\s_,/]+(in[\s_]+)?/gi)) {
    const match = spellings.get(looseName(label.slice(0, index)));
    const note = label.slice(index + joint.length);
    const type = match?.column.type;
    const fits = type === 'mtu' ? timeZoneNamed(note) !== undefined : type === 'number' && isUnit(note);
    if (match && fits) return { ...match, notes: [...match.notes, note, ...notes] };
  }
  return undefined;
}

export function columnUnder(definition: TableDefinition, header: string): Column | undefined {
  return matchOf(definition, header)?.column;
}

export function isColumnOf(definition: TableDefinition, header: string): boolean {
  return matchOf(definition, header) !== undefined;
}

function theOne<Value>(values: readonly Value[], notes: readonly string[], place: Place): Value | undefined {
  if (new Set(values).size > 1) throw new InputError(`the header says both ${notes.join(' and ')}`, place);
  return values.at(0);
}

function exponentIn(notes: readonly string[], { unit: ours }: Column, place: Place): number | undefined {
  const exponents = notes.map((unit) => {
    const exponent = exponentOf(unit, ours);
    if (exponent !== undefined) return exponent;
    throw new InputError(`the header says ${unit}, but this column ${ours ? `is in ${ours}` : 'has no unit'}`, place);
  });
  return theOne(exponents, notes, place);
}

/** Words beside `mtu` that leave its meaning alone: `start`, or a pattern such as `dd.mm.yyyy hh:mm`. */
const HARMLESS = /^(start|from|begin|interval|time|date|iso|8601|in|[-ymdjhst./:]+)$/i;

function timeZoneIn(notes: readonly string[], place: Place): TimeZone | undefined {
  const zones = notes.flatMap((note) => {
    const whole = timeZoneNamed(note);
    const words = whole === undefined ? note.split(/[\s,]+/).filter((word) => word && !HARMLESS.test(word)) : [note];
    return words.map((word) => {
      const zone = timeZoneNamed(word);
      if (zone !== undefined) return zone;
      throw new InputError(`the header says ${note}, which is no time zone like UTC, CET/CEST or UTC+1`, place);
    });
  });
  return theOne(zones, notes, place);
}

/** The notes of a row like `,,,[MW]` under the header, or undefined if the row holds data. */
export function unitsRowOf(definition: TableDefinition, headers: readonly string[], cell: (at: number) => unknown) {
  const notes: string[] = [];
  let hasUnit = false;
  for (const [position, header] of headers.entries()) {
    const type = columnUnder(definition, header.trim())?.type;
    const value = cell(position) ?? '';
    if (type === undefined) continue;
    if (typeof value !== 'string' || value.length > LONGEST_HEADER) return undefined;
    const note = value.trim().replace(/^\[(.*)\]$|^\((.*)\)$/, '$1$2');
    hasUnit ||= type === 'number' && note !== '';
    if (note === '' || note === '-') continue;
    if (type === 'number' ? !isUnit(note) : type !== 'mtu' || timeZoneNamed(note) === undefined) return undefined;
    notes[position] = note;
  }
  return hasUnit ? notes : undefined;
}

interface HeaderOptions {
  readonly at: Place;
  readonly warn: Warn;
  /** By position, from a row of units. */
  readonly units?: readonly (string | undefined)[];
  readonly zoneAliases?: ReadonlyMap<string, string>;
}

function fieldOf({ notes: own, ...match }: Match, position: number, header: string, options: HeaderOptions): Field {
  const unit = options.units?.[position];
  const notes = unit === undefined ? own : [...own, unit];
  const place = { ...options.at, column: header };
  const field = { ...match, position, header };
  if (match.column.type === 'mtu') return { ...field, timeZone: timeZoneIn(notes, place) };
  if (match.column.type !== 'number') return field;
  const exponent = exponentIn(notes, match.column, place);
  try {
    return { ...field, exponent, name: match.isPtdf ? parseZone(match.name, options.zoneAliases) : match.name };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, place) : error;
  }
}

/** Names under which people give the time. Passed over, every row would hold for every MTU. */
const TIME_HEADERS =
  /^(time|timestamp|datetime|date|datum|zeit|zeitstempel|hour|start|interval|timeinterval)(utc|cet)?$/;

function meantBy(label: string, absent: readonly string[], hasPtdf = false): string | undefined {
  if (absent.includes('mtu') && TIME_HEADERS.test(looseName(label))) return 'mtu';
  const [, prefix, hub] = /^([a-z]{3,5})[_ -](.+)$/i.exec(label) ?? /^(ptdf)(.+)$/i.exec(label) ?? [];
  if (hasPtdf && prefix && closestName(prefix, ['ptdf'])) return `ptdf_${hub}`;
  return closestName(label, absent);
}

/** Matches a header to a table's columns. A misspelt column is an error, since its figures would be lost. */
export function matchHeader(definition: TableDefinition, headers: readonly string[], options: HeaderOptions): Field[] {
  const { at, warn } = options;
  const fields = new Map<string, Field>();
  const unknown: string[] = [];
  headers.forEach((untrimmed, position) => {
    const header = untrimmed.trim();
    const match = matchOf(definition, header);
    if (!match) return void (header && unknown.push(splitBrackets(header.slice(0, LONGEST_HEADER))[0]));
    const field = fieldOf(match, position, header, options);
    const name = field.isPtdf ? `ptdf_${field.name}` : field.name;
    const twin = fields.get(name);
    if (twin) throw new InputError(`the columns "${twin.header}" and "${header}" mean the same`, at);
    fields.set(name, field);
  });

  const absent = Object.entries(columnsOf(definition)).filter(([name]) => !fields.has(name));
  const absentNames = absent.map(([name]) => name);
  for (const label of unknown) {
    const meant = meantBy(label, absentNames, definition.hasPtdf);
    if (meant) throw new InputError(`unknown column ${quoted(label)}; did you mean "${meant}"?`, at);
    if (!definition.hasPtdf) warn(`the column ${quoted(label)} is not part of ${definition.name}, and is not used`, at);
  }
  const matched = [...fields.values()];
  const missing = absent.filter(([, column]) => !column.optional).map(([name]) => `"${name}"`);
  if (definition.hasPtdf && !matched.some(({ isPtdf }) => isPtdf)) missing.push('"ptdf_<hub>"');
  if (missing.length > 0) throw new InputError(`the header lacks ${missing.join(', ')}`, at);
  return matched;
}
