import { InputError } from './input-error';
import { MARKET_TIME_ZONE, mtuAt } from './mtu';
import type { Mtu } from './mtu';
import { quoted } from './names';
import { DATE_ORDERS, spellTime } from './time-spellings';
import type { DateOrder, SpelledTime } from './time-spellings';
import { instantsOf, isSummerTime, timeZoneNamed } from './time-zones';
import type { TimeZone } from './time-zones';

const MS_PER_MINUTE = 60_000;
const MS_PER_DAY = 86_400_000;

/** What a user's time stands for. */
export interface ReadTime {
  /** Two, the earlier first, where the text fits both passes of the hour that autumn repeats. */
  readonly starts: readonly Mtu[];
  /** The length, where the text is an interval. */
  readonly minutes?: number;
  readonly isBareDate?: boolean;
}

export interface TimeContext {
  /** Of a time that names none. */
  readonly zone?: TimeZone;
  /** Is asked only about a date that can be read either way. */
  readonly dateOrder?: () => DateOrder | undefined;
}

/** The time as if it were UTC, or NaN if the calendar has no such day. */
function clockOf(time: SpelledTime, order: DateOrder): number {
  const [day, month] = time.eitherOrder && order === 'month-first' ? [time.month, time.day] : [time.day, time.month];
  const date = new Date(Date.UTC(time.year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && time.year > 1900 && time.year < 9999;
  return exists ? date.getTime() + (time.seconds ?? 0) * 1000 : NaN;
}

/** The orders under which the dates exist, and an interval across midnight is no longer than a day. */
function ordersThatFit(start: SpelledTime, end = start): DateOrder[] {
  const lengthIn = (order: DateOrder) => Math.abs(clockOf(end, order) - clockOf(start, order));
  const existing = DATE_ORDERS.filter((order) => !Number.isNaN(lengthIn(order)));
  const short = existing.filter((order) => lengthIn(order) <= MS_PER_DAY);
  return short.length > 0 ? short : existing;
}

/** The order of day and month, where the text can be read in one order only. */
export function dateOrderShownBy(text: string): DateOrder | undefined {
  const ends = spellTime(text);
  const orders = ends?.[0].eitherOrder ? ordersThatFit(...ends) : [];
  return orders.length === 1 ? orders[0] : undefined;
}

function orderOf(text: string, start: SpelledTime, end: SpelledTime | undefined, context: TimeContext): DateOrder {
  const orders = ordersThatFit(start, end);
  if (orders.length === 0) throw new InputError(`${quoted(text)} is not a date and time of the calendar`);
  if (!start.eitherOrder || (start.day === start.month && orders.length === 2)) return orders[0];
  const order = context.dateOrder?.() ?? (orders.length === 1 ? orders[0] : undefined);
  if (order && orders.includes(order)) return order;
  if (order) throw new InputError(`${quoted(text)} is ${orders[0]}, but other dates of this column are ${order}`);
  const setting = context.dateOrder ? 'set files.dateOrder in study.json to "day-first" or "month-first", or ' : '';
  throw new InputError(`${quoted(text)} may have its day or its month first; ${setting}write it like 2026-06-17`);
}

function instantsOfTime(text: string, { zone: name }: SpelledTime, clock: number, otherwise: TimeZone): number[] {
  const zone = name === undefined ? otherwise : timeZoneNamed(name);
  if (zone === undefined) throw new InputError(`${quoted(text)} is not a time like 2026-06-17T08:00:00Z`);
  const instants = instantsOf(clock, zone);
  if (typeof zone === 'number' || name === undefined) return instants;
  if (!/^([cew]est|mesz)$/.test(name)) return /^([cew]et|mez)$/.test(name) ? instants.slice(-1) : instants;
  return instants.filter((instant) => isSummerTime(instant, zone));
}

function startsAt(text: string, instants: readonly number[]): Mtu[] {
  if (instants.length > 0) return instants.map(mtuAt);
  throw new InputError(`${quoted(text)} does not exist in market time: the clocks skip that hour`);
}

/** Reads a time or an interval in any of the usual spellings. */
export function readTime(text: string, context: TimeContext = {}): ReadTime {
  const [start, end] = spellTime(text) ?? [];
  if (!start) throw new InputError(`${quoted(text)} is not a time like 2026-06-17T08:00:00Z or 17.06.2026 10:00`);
  if ((start.seconds ?? 0) * 1000 >= MS_PER_DAY) {
    throw new InputError(`${quoted(text)} is no start of an MTU: a day's first one starts at 00:00`);
  }
  const { zone = MARKET_TIME_ZONE } = context;
  const order = orderOf(text, start, end, context);
  const clock = clockOf(start, order);
  const instants = instantsOfTime(text, start, clock, zone);
  if (instants.length === 0 && /^([cew]est|mesz)$/.test(start.zone ?? '')) {
    throw new InputError(`${quoted(text)} does not exist: summer time is not in force then`);
  }
  const starts = startsAt(text, instants);
  if (!end) return { starts, isBareDate: start.seconds === undefined };

  // Around a clock change, publishers write an interval's end by the old clock or by the new one.
  const endClock = clockOf(end, order);
  const ends = instantsOfTime(text, end, endClock, zone);
  const lengths = instants.flatMap((from) => ends.map((to) => to - from));
  if (start.zone === end.zone || ends.length === 0) lengths.push(endClock - clock);
  const shortest = Math.min(...lengths.filter((length) => length > 0));
  if (shortest === Infinity) throw new InputError(`${quoted(text)} does not end after it starts`);
  return { starts, minutes: shortest / MS_PER_MINUTE };
}

/** Reads a clock time that is given as if it were UTC, as a spreadsheet's date is. It is rounded to the second. */
export function readClock(epochMs: number, zone: TimeZone = MARKET_TIME_ZONE): ReadTime {
  const clock = Math.round(epochMs / 1000) * 1000;
  return { starts: startsAt(mtuAt(clock).slice(0, 19).replace('T', ' '), instantsOf(clock, zone)) };
}

/** Reads one date and time. Without an offset it is in `timeZone`. */
export function parseMtu(text: string, timeZone: 'UTC' | typeof MARKET_TIME_ZONE = MARKET_TIME_ZONE): Mtu {
  const { starts, minutes, isBareDate } = readTime(text, { zone: timeZone === 'UTC' ? 0 : timeZone });
  if (isBareDate || minutes !== undefined) {
    throw new InputError(`${quoted(text)} is not a time like 2026-06-17T08:00:00Z or 17.06.2026 10:00`);
  }
  if (starts.length === 1) return starts[0];
  throw new InputError(`${quoted(text)} occurs twice in market time: add the offset, +02:00 or +01:00`);
}
