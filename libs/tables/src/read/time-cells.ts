import { dateOrderShownBy, InputError, quoted, readClock, readTime } from '@tieline/market';
import type { DateOrder, ReadTime } from '@tieline/market';
import { textOf } from './cells';
import type { Field } from './header';

const MS_PER_DAY = 86_400_000;
/** Excel counts days from 30 December 1899. Five digits from 30000 cover the years from 1982. */
const DAYS_BEFORE_1970 = 25_569;
const SERIAL_DATE = /^[3-9]\d{4}([.,]\d+)?$/;

export interface TimeSettings {
  readonly dateOrder?: DateOrder;
  readonly mtuMinutes?: number;
}

/** What the column as a whole says about its single cells. */
function survey(cells: Iterable<unknown>) {
  let [hasClock, last] = [false, ''];
  for (const cell of cells) {
    if (typeof cell !== 'string' || cell === last) continue;
    last = cell;
    hasClock ||= /\d[:h]\d|^\s*\d{5}[.,]\d/.test(cell);
    const order = cell.includes('T') ? undefined : dateOrderShownBy(cell);
    if (order && hasClock) return { order, hasClock };
  }
  return { hasClock };
}

/** Reads the cells of an `mtu` column. `cells` gives them all, and is called only if one of them leaves a doubt. */
export function timeReader(field: Field, cells: () => Iterable<unknown>, { dateOrder, mtuMinutes = 60 }: TimeSettings) {
  let surveyed: { order?: DateOrder; hasClock: boolean } | undefined;
  const whole = () => (surveyed ??= survey(cells()));
  const context = { zone: field.timeZone, dateOrder: () => whole().order ?? dateOrder };
  return (raw: unknown): ReadTime | null => {
    const text = textOf(raw, field.column);
    if (text === null) return null;
    if (SERIAL_DATE.test(text)) {
      return readClock((Number(text.replace(',', '.')) - DAYS_BEFORE_1970) * MS_PER_DAY, field.timeZone);
    }
    const time = readTime(text, context);
    // Some programs write midnight as the bare date. Where all cells are bare, the user means whole days.
    if (time.isBareDate && !whole().hasClock) {
      throw new InputError(`${quoted(text)} has no time of day; a row that holds for every MTU has no mtu`);
    }
    if ((time.minutes ?? 0) > mtuMinutes) {
      const advice = 'give each MTU a row, or see mtuMinutes in study.json';
      throw new InputError(`${quoted(text)} lasts ${time.minutes} minutes, but an MTU has ${mtuMinutes}; ${advice}`);
    }
    return time;
  };
}
