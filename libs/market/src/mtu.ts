import { Temporal } from 'temporal-polyfill';

/** A market time unit, named by its start in UTC: `2026-03-29T01:00:00Z`. MTUs sort as text. */
export type Mtu = string;

/** The one MTU of a study that names no time at all. Results show it as null. */
export const UNDATED: Mtu = 'undated';

export const MARKET_TIME_ZONE = 'Europe/Brussels';
export const MTU_MINUTES = [15, 30, 60] as const;
export type MtuMinutes = (typeof MTU_MINUTES)[number];

const MS_PER_MINUTE = 60_000;
const MS_PER_DAY = 86_400_000;

export function mtuAt(epochMs: number): Mtu {
  return `${new Date(epochMs).toISOString().slice(0, 19)}Z`;
}

export function minutesBetween(earlier: Mtu, later: Mtu): number {
  return (Date.parse(later) - Date.parse(earlier)) / MS_PER_MINUTE;
}

export function startsAnMtu(mtu: Mtu, minutes: number): boolean {
  return Date.parse(mtu) % (minutes * MS_PER_MINUTE) === 0;
}

/** The MTUs from `start` up to `end`, which is left out. */
export function mtusBetween(start: Mtu, end: Mtu, minutes: number): Mtu[] {
  const length = Math.max(0, Math.ceil(minutesBetween(start, end) / minutes));
  return Array.from({ length }, (_, index) => mtuAt(Date.parse(start) + index * minutes * MS_PER_MINUTE));
}

export function isDay(text: string): boolean {
  const start = Date.parse(`${text}T00:00:00Z`);
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(start) && mtuAt(start).startsWith(text);
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * MS_PER_DAY).toISOString().slice(0, 10);
}

/** Negative if `later` is the earlier one. */
export function daysBetween(earlier: string, later: string): number {
  return (Date.parse(later) - Date.parse(earlier)) / MS_PER_DAY;
}

/** Every day of a period, with both its ends. */
export function daysFrom(first: string, last: string): string[] {
  return Array.from({ length: daysBetween(first, last) + 1 }, (_, place) => addDays(first, place));
}

/** The MTUs of a delivery day, which has 23, 24 or 25 hours. */
export function mtusOfDay(day: string, minutes: MtuMinutes): Mtu[] {
  const date = Temporal.PlainDate.from(day);
  const startOf = (on: Temporal.PlainDate) => mtuAt(on.toZonedDateTime(MARKET_TIME_ZONE).epochMilliseconds);
  return mtusBetween(startOf(date), startOf(date.add({ days: 1 })), minutes);
}

/** The start in market time with its offset, which tells autumn's two 02:00 apart: `2026-10-25T02:00+01:00`. */
export function marketTime(mtu: Mtu): string {
  return Temporal.Instant.from(mtu)
    .toZonedDateTimeISO(MARKET_TIME_ZONE)
    .toString({ smallestUnit: 'minute', timeZoneName: 'never' });
}

/** The delivery day that an MTU belongs to. */
export function dayOf(mtu: Mtu): string {
  return marketTime(mtu).slice(0, 10);
}

/** The exchanges' peak: 08:00 to 20:00 market time, Monday to Friday. */
export function isPeak(mtu: Mtu): boolean {
  const { dayOfWeek, hour } = Temporal.Instant.from(mtu).toZonedDateTimeISO(MARKET_TIME_ZONE);
  return dayOfWeek <= 5 && hour >= 8 && hour < 20;
}

export const SEASONS = ['spring', 'summer', 'autumn', 'winter'] as const;
export type Season = (typeof SEASONS)[number];

/** `starts` gives each season's first day, like `03-01`. */
export function seasonOf(mtu: Mtu, starts: Readonly<Record<Season, string>>): Season {
  const inOrder = SEASONS.toSorted((a, b) => (starts[a] < starts[b] ? -1 : 1));
  return inOrder.findLast((season) => starts[season] <= dayOf(mtu).slice(5)) ?? inOrder[inOrder.length - 1];
}
