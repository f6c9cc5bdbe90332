import { didYouMean, InputError, looseName, parseMtu } from '@tieline/market';
import { DayScalar, messageOf, TIMEFRAMES } from '@tieline/platform';
import type { Parameter, TableRequest } from '../tables/parameters';

function oneOf(text: string, choices: readonly string[]): string {
  const choice = choices.find((own) => looseName(own) === looseName(text));
  if (choice !== undefined) return choice;
  throw new InputError(`"${text}" is not one of ${choices.join(', ')}`);
}

function valueOf({ type }: Parameter, text: string): unknown {
  if (type === 'day') return DayScalar.parseValue(text);
  if (type === 'timeframe') return oneOf(text, TIMEFRAMES);
  if (type === 'version') {
    if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
    throw new InputError(`"${text}" is no whole number from 1`);
  }
  // A URL turns the plus of an offset into a blank.
  if (type.type === 'mtu') return parseMtu(text.replace(/(?<=:\d\d) (?=\d\d:\d\d$)/, '+'));
  if (type.type === 'boolean') return oneOf(text, ['true', 'false']) === 'true';
  return type.choices ? oneOf(text, type.choices) : text;
}

/** A URL's query as a field's arguments. An unknown one is refused, since the file would pass for a filtered one. */
export function readQuery(query: Readonly<Record<string, unknown>>, parameters: readonly Parameter[]): TableRequest {
  const names = parameters.map(({ name }) => name);
  const entries = Object.entries(query).map(([name, text]): [string, unknown] => {
    const parameter = parameters.find((own) => own.name === name);
    if (!parameter) throw new InputError(`${name}: there is no such parameter${didYouMean(name, names)}`);
    if (typeof text !== 'string') throw new InputError(`${name}: give it once`);
    try {
      return [name, valueOf(parameter, text)];
    } catch (error) {
      throw new InputError(`${name}: ${messageOf(error)}`);
    }
  });
  const { day, ...rest } = Object.fromEntries(entries);
  if (typeof day !== 'string') throw new InputError('day: it is needed, as in ?day=2026-06-17');
  return { ...rest, day };
}
