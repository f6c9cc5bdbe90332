import { marketTime, mtusOfDay } from '@tieline/market';
import type { Mtu, MtuMinutes } from '@tieline/market';

/** An MTU, with the times of its middle that the daily shapes depend on. */
export interface Period {
  readonly mtu: Mtu;
  /** Hours on the clock in market time, which people follow. */
  readonly hour: number;
  /** Hours in UTC, which the sun follows. */
  readonly utcHour: number;
  /** 1 at the summer solstice and -1 at the winter one. */
  readonly summer: number;
}

const MS_PER_YEAR = 365.2422 * 86_400_000;
const A_SUMMER_SOLSTICE = Date.parse('2026-06-21');

export function periodsOf(day: string, minutes: MtuMinutes): Period[] {
  const summer = Math.cos((2 * Math.PI * (Date.parse(day) - A_SUMMER_SOLSTICE)) / MS_PER_YEAR);
  const middle = (time: string) => Number(time.slice(11, 13)) + (Number(time.slice(14, 16)) + minutes / 2) / 60;
  return mtusOfDay(day, minutes).map((mtu) => ({ mtu, hour: middle(marketTime(mtu)), utcHour: middle(mtu), summer }));
}

export function between(periods: readonly Period[], [from, until]: readonly [number, number]): Period[] {
  return periods.filter(({ hour }) => from <= hour && hour < until);
}

/** 1 at the hour `peak`, and about a third `width` hours before and after it. */
export function bell(hour: number, peak: number, width: number): number {
  const apart = Math.abs(hour - peak);
  return Math.exp(-((Math.min(apart, 24 - apart) / width) ** 2));
}
