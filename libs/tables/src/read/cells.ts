import { didYouMean, InputError, looseName, parseZone, quoted } from '@tieline/market';
import type { Cell, Column } from '../definition';
import type { Field } from './header';
import { LIMITS } from './limits';
import { splitFigure } from './numbers';
import type { FileMark } from './numbers';
import { Fraction } from './records';
import { exponentOf, timesPowerOfTen } from './units';

/** With the words that Excel writes in the languages of the regions. */
const TRUTH = new Map([
  ...'true yes y 1 ja oui wahr vrai waar vero verdadero pravda prawda igaz adevărat'
    .split(' ')
    .map((word) => [word, true] as const),
  ...'false no n 0 nein nee non falsch faux onwaar falso nepravda fałsz hamis fals'
    .split(' ')
    .map((word) => [word, false] as const),
]);

/** JAO fills what does not apply with `NA`, and people with a dash. */
const NOT_GIVEN = /^(n\/?a|n\.a\.|null|[-\u2013\u2014])$/i;

/** No figure of a power system comes near this, and the solver would take it for infinity. */
const LARGEST_NUMBER = 1e15;

export function withinBounds(value: number, { min, max, above, whole, unit }: Column): number {
  const fault =
    (min !== undefined && value < min && `at least ${min}`) ||
    (max !== undefined && value > max && `at most ${max}`) ||
    (above !== undefined && value <= above && `above ${above}`);
  if (fault) throw new InputError(`${value} is out of range: it must be ${fault}${unit ? ` ${unit}` : ''}`);
  if (Math.abs(value) >= LARGEST_NUMBER) throw new InputError(`${value} is too large`);
  if (whole && !Number.isInteger(value)) throw new InputError(`${value} is not a whole number`);
  return value;
}

/** A cell's text without stray blanks, or null if it is empty and may be. */
export function textOf(raw: unknown, column: Column): string | null {
  // A sheet's cell may hold an error, which counts only in a column that is used.
  if (raw instanceof InputError) throw raw;
  if (typeof raw === 'object' && raw !== null) throw new InputError('expected one value, not a list or an object');
  const written = String((raw as Cell | undefined) ?? '');
  if (written.length > LIMITS.cellLength) {
    throw new InputError(`a cell is longer than the limit of ${LIMITS.cellLength} characters`);
  }
  // Exports write `="007"` so that Excel keeps the zeros.
  const text = written
    .replaceAll('\u200b', '')
    .trim()
    .replace(/^="([^"]*)"$/, '$1');
  const mayBeMarkedEmpty = column.optional && !['text', 'zone', 'mtu'].includes(column.type);
  if (text !== '' && !(mayBeMarkedEmpty && NOT_GIVEN.test(text))) return text;
  if (column.optional) return null;
  throw new InputError('a value is needed here');
}

/** A number in any spelling, in our unit. An empty cell gives NaN. Errors carry no place: the caller knows it. */
export function parseNumberCell(raw: unknown, { column, exponent }: Field, mark: FileMark): number {
  if (raw === '' && column.optional) return NaN;
  if (raw instanceof Fraction)
    return withinBounds(timesPowerOfTen(raw.value, exponentOf('pu', column.unit) ?? 0), column);
  const text = textOf(raw, column);
  if (text === null) return NaN;
  const { figure, unit } = splitFigure(text);
  const own = unit === undefined ? exponent : exponentOf(unit, column.unit);
  if (unit !== undefined && own === undefined) {
    throw new InputError(
      `${quoted(text)} is in ${unit}, but this column ${column.unit ? `is in ${column.unit}` : 'has no unit'}`,
    );
  }
  if (own !== (exponent ?? own)) throw new InputError(`${quoted(text)} is in another unit than the header says`);
  return withinBounds(timesPowerOfTen(mark.valueOf(figure, text), own ?? 0), column);
}

/** A cell of text, a zone, a flag or a choice. */
export function parseWord(text: string, column: Column, zoneAliases?: ReadonlyMap<string, string>): Cell {
  if (column.type === 'zone') return parseZone(text, zoneAliases);
  if (column.type === 'text') return text.normalize().replace(/[\u00a0\u202f]/g, ' ');
  const loose = looseName(text);
  // Without its hyphen, -1 would pass for true.
  const truth = text.startsWith('-') ? undefined : TRUTH.get(loose);
  const value = column.type === 'boolean' ? truth : column.choices?.find((word) => looseName(word) === loose);
  if (value !== undefined) return value;
  const choices = column.choices ?? ['true', 'false'];
  throw new InputError(`${quoted(text)} is not one of: ${choices.join(', ')}${didYouMean(text, choices)}`);
}
