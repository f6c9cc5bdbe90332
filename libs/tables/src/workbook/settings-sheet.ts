import { parseDecimal } from '@tieline/formats';
import { closestName, didYouMean, InputError, looseName } from '@tieline/market';
import { timesPowerOfTen } from '../read/units';
import { refuseLaterFormat, settingsShape } from '../settings';
import type { SettingsShape } from '../settings';
import { clockTime, columnLetters, faultOfCell } from './cells';
import type { SheetCell, SheetRow } from './cells';
import type { Sheet } from './read-workbook';

interface Setting {
  /** Like `allocation.limitPercent`. */
  readonly path: string;
  readonly isList: boolean;
  readonly type: SettingsShape['type'];
}

/** A year of quarter hours in `mtus` fits. */
const MOST_VALUES = 50_000;
const MOST_TEXT_LENGTH = 1000;
const HEADERS = ['setting', 'settings', 'key', 'name', 'parameter'];

function settingsIn({ properties = {} }: SettingsShape, prefix = ''): Setting[] {
  return Object.entries(properties).flatMap(([key, shape]) => {
    if (shape.properties) return settingsIn(shape, `${prefix}${key}.`);
    const { type, anyOf } = shape.items ?? shape;
    return [{ path: prefix + key, isList: shape.items !== undefined, type: type ?? anyOf?.[0].type }];
  });
}

const looseKey = (key: string) => looseName(key).replaceAll('.', '');

function valueOfText(text: string, { type }: Setting): unknown {
  if (type === 'boolean') return /^(true|yes|1)$/i.test(text) ? true : /^(false|no|0)$/i.test(text) ? false : text;
  // `1,234` and `1.234` stay text, and are refused as such: a cell of text does not say which mark it uses.
  if (!/number|integer/.test(String(type)) || /^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return text;
  const value = parseDecimal(text.replace(',', '.'));
  return Number.isNaN(value) ? text : value;
}

function valuesOf(cell: SheetCell, setting: Setting, { is1904 }: Sheet, address: string): unknown[] {
  const { path, isList, type } = setting;
  if (typeof cell === 'string')
    return (isList ? cell.split(type === 'string' ? /[;,\n]/ : /[;\n]|, /) : [cell]).map((text) =>
      valueOfText(text.trim(), setting),
    );
  if (typeof cell !== 'object')
    return [type === 'string' || type === 'boolean' ? valueOfText(String(cell), setting) : cell];
  if ('error' in cell) throw faultOfCell(cell, address);
  if (cell.shown === 'percent') return [/percent|limits$/i.test(path) ? timesPowerOfTen(cell.value, 2) : cell.value];
  const time = clockTime(cell.value, is1904);
  if (time === undefined) throw new InputError(`cell ${address} is formatted as a date, but holds none`);
  return [path === 'mtus' ? time : time.replace('T00:00:00', '').slice(path.startsWith('seasons.') ? 5 : 0)];
}

/** A line's first cell and those next to it, without the notes further right. */
function adjoining({ cells }: SheetRow): [column: number, cell: SheetCell][] {
  return [...cells].sort(([a], [b]) => a - b).filter(([column], at, [[first]]) => column === first + at);
}

/** The content of `study.json` from a sheet with a setting in each row: its key, then its value or values. */
export function settingsOnSheet(sheet: Sheet): Record<string, unknown> {
  const settings = settingsIn(settingsShape());
  const paths = settings.map(({ path }) => path);
  const given = new Map<string, unknown[]>();
  for (const [[, key], value] of [...sheet.rows()].map(adjoining)) {
    if (typeof key === 'string' && looseKey(key) === looseKey('formatVersion'))
      refuseLaterFormat(Number(value?.[1]) || undefined, sheet.file);
  }
  for (const row of sheet.rows()) {
    const [[, first], ...rest] = adjoining(row);
    const key = typeof first === 'string' ? first.trim() : '';
    const setting = settings.find(({ path }) => looseKey(path) === looseKey(key));
    const isTitle =
      rest.length === 0 &&
      !closestName(key.split(/[:=]/)[0], paths) &&
      !paths.some((path) => path.startsWith(`${key}.`));
    if (given.size === 0 && !setting && (isTitle || HEADERS.includes(looseName(key)))) continue;
    try {
      if (!setting) {
        const nested = paths.find((path) => looseName(path).endsWith(`.${looseName(key)}`));
        throw new InputError(
          `unknown setting "${key}"${nested ? `; did you mean "${nested}"?` : didYouMean(key, paths)}`,
        );
      }
      const { path, isList } = setting;
      if (given.has(path) && !isList) throw new InputError(`${path} is given twice`);
      if (rest.length === 0 && row.cells.size > 1)
        throw new InputError(`the value of ${path} belongs in the next cell`);
      const values = given.get(path) ?? [];
      given.set(path, values);
      for (const [column, cell] of isList ? rest : rest.slice(0, 1)) {
        for (const value of valuesOf(cell, setting, sheet, columnLetters(column) + row.number)) {
          if (values.push(value) > MOST_VALUES || String(value).length > MOST_TEXT_LENGTH)
            throw new InputError(
              `${path} exceeds the limit of ${MOST_VALUES} values or ${MOST_TEXT_LENGTH} characters`,
            );
        }
      }
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.reason, { file: sheet.file, row: row.number }) : error;
    }
  }
  const content: Record<string, unknown> = {};
  for (const { path, isList } of settings) {
    const values = given.get(path) ?? [];
    const keys = path.split('.');
    if (values.length === 0) continue;
    const section = keys.slice(0, -1).reduce((outer, key) => (outer[key] ??= {}) as typeof content, content);
    section[keys[keys.length - 1]] = isList ? values : values[0];
  }
  return content;
}
