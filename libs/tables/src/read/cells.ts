import { InputError, looseName, parseMtu, zoneCode } from '@tieline/market';
import type { Cell, Column } from '../definition';
import type { Field } from './header';
import { parseNumber } from './numbers';
import type { DecimalMark } from './numbers';

const TRUTH = new Map([
  ...['true', 'yes', '1', 'wahr', 'vrai'].map((word) => [word, true] as const),
  ...['false', 'no', '0', 'falsch', 'faux'].map((word) => [word, false] as const),
]);

/** JAO fills what does not apply with `NA`. */
const NOT_GIVEN = /^(n\/?a|null)$/i;

/** No figure of a power system comes near this, and the solver would take it for infinity. */
const LARGEST_NUMBER = 1e15;

function withinBounds(value: number, { min, max, above, whole, unit }: Column): number {
  const fault =
    (min !== undefined && value < min && `at least ${min}`) ||
    (max !== undefined && value > max && `at most ${max}`) ||
    (above !== undefined && value <= above && `above ${above}`);
  if (fault) throw new InputError(`${value} is out of range: it must be ${fault}${unit ? ` ${unit}` : ''}`);
  if (Math.abs(value) >= LARGEST_NUMBER) throw new InputError(`${value} is too large`);
  if (whole && !Number.isInteger(value)) throw new InputError(`${value} is not a whole number`);
  return value;
}

function parseWord(text: string, { column, header }: Field): Cell {
  if (column.type === 'zone') return zoneCode(text);
  if (column.type === 'mtu') return parseMtu(text, /utc/i.test(header) ? 'UTC' : undefined);
  if (column.type === 'text') return text.normalize();
  const loose = looseName(text);
  const value =
    column.type === 'boolean' ? TRUTH.get(loose) : column.choices?.find((word) => looseName(word) === loose);
  if (value !== undefined) return value;
  throw new InputError(`"${text}" is not one of: ${(column.choices ?? ['true', 'false']).join(', ')}`);
}

/** How a file writes its numbers and zones. */
export interface Spelling {
  readonly mark: DecimalMark;
  readonly zoneAliases?: ReadonlyMap<string, string>;
}

/** Gives the cells of one column their meaning. Errors carry no place: the caller knows it. */
export function cellReader(field: Field, { mark, zoneAliases }: Spelling): (raw: unknown) => Cell {
  const { column, scale } = field;
  // Words repeat down a column: each is parsed, and held in memory, once.
  const words = new Map<string, Cell>();
  const mayBeMarkedEmpty = column.optional && !['text', 'zone', 'mtu'].includes(column.type);
  return (raw = null) => {
    if (typeof raw === 'number' && column.type === 'number') return withinBounds(raw * scale, column);
    if (raw instanceof InputError) throw raw;
    if (typeof raw === 'object' && raw !== null) throw new InputError('expected one value, not a list or an object');
    const text = String((raw as Cell) ?? '').trim();
    if (text === '' || (mayBeMarkedEmpty && text.length <= 4 && NOT_GIVEN.test(text))) {
      if (column.optional) return null;
      throw new InputError('a value is needed here');
    }
    if (column.type === 'number') return withinBounds(parseNumber(text, mark) * scale, column);
    let word = words.get(text);
    if (word === undefined)
      words.set(text, (word = (column.type === 'zone' ? zoneAliases?.get(text) : undefined) ?? parseWord(text, field)));
    return word;
  };
}
