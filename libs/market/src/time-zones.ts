import { Temporal } from 'temporal-polyfill';
import { MARKET_TIME_ZONE } from './mtu';

/** A fixed offset from UTC in minutes, or the name of a zone whose clocks change. */
export type TimeZone = number | string;

const MS_PER_MINUTE = 60_000;
const MS_PER_DAY = 86_400_000;

/** In the trade, `CET` is market time all the year round. */
const ZONE_NAMES: readonly (readonly [RegExp, TimeZone])[] = [
  [/^(z|utc|gmt|zulu)$/, 0],
  [/^(ces?t|mes?z|cet[/-]?cest|cest\/cet|mez\/mesz|ce\(s\)t|brussels|local|market)( ?time)?$/, MARKET_TIME_ZONE],
  [/^(ees?t|eet[/-]?eest)$/, 'Europe/Athens'],
  [/^(wes?t|wet[/-]?west)$/, 'Europe/Lisbon'],
];

function offsetAt(zone: string, epochMs: number): number {
  return Temporal.Instant.fromEpochMilliseconds(epochMs).toZonedDateTimeISO(zone).offsetNanoseconds / 1e6;
}

/** Reads `UTC`, `+02:00`, `UTC+1`, `CET/CEST` or `Europe/Athens`. */
export function timeZoneNamed(name: string): TimeZone | undefined {
  const text = name.trim().toLowerCase();
  const offset = /^(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?$/.exec(text);
  if (offset) {
    const minutes = Number(offset[2]) * 60 + Number(offset.at(3) ?? 0);
    return minutes > 14 * 60 ? undefined : offset[1] === '-' ? -minutes : minutes;
  }
  if (!/^[a-z]+\/[a-z_]{5,}$/.test(text)) return ZONE_NAMES.find(([names]) => names.test(text))?.[1];
  try {
    return Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(text).timeZoneId;
  } catch {
    return undefined;
  }
}

/**
 * The instants at which a zone's clocks show a time, which is given as if it were UTC. There is none in the hour that
 * spring skips, and there are two in the hour that autumn repeats.
 */
export function instantsOf(clock: number, zone: TimeZone): number[] {
  if (typeof zone === 'number') return [clock - zone * MS_PER_MINUTE];
  const [before, after] = [offsetAt(zone, clock - MS_PER_DAY), offsetAt(zone, clock + MS_PER_DAY)];
  if (before === after) return [clock - before];
  return [clock - before, clock - after].filter((instant) => instant + offsetAt(zone, instant) === clock);
}

export function isSummerTime(instant: number, zone: string): boolean {
  return offsetAt(zone, instant) > offsetAt(zone, Date.UTC(new Date(instant).getUTCFullYear(), 0));
}
