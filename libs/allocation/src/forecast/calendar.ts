import { addDays } from '@tieline/market';

const FIXED_HOLIDAYS = ['01-01', '05-01', '12-25', '12-26'];

export type DayType = 'working day' | 'Saturday' | 'Sunday or holiday';

/** Gauss's rule for the Gregorian calendar, in Lichtenberg's form. */
function easterOf(year: number): string {
  const [century, cycle] = [Math.floor(year / 100), year % 19];
  const leaps = Math.floor((3 * century + 3) / 4);
  const seed = (19 * cycle + 15 + leaps - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = 21 + seed - Math.floor((seed + Math.floor(cycle / 11)) / 29);
  const firstSunday = 7 - ((year + Math.floor(year / 4) + 2 - leaps) % 7);
  return addDays(`${year}-03-01`, fullMoon + 6 - ((fullMoon - firstSunday) % 7));
}

/** The holidays that nearly all of Europe keeps. */
export function isCommonHoliday(day: string): boolean {
  return FIXED_HOLIDAYS.includes(day.slice(5)) || day === addDays(easterOf(Number(day.slice(0, 4))), 1);
}

export function dayTypeOf(day: string, isHoliday: boolean): DayType {
  const weekday = new Date(day).getUTCDay();
  return isHoliday || weekday === 0 ? 'Sunday or holiday' : weekday === 6 ? 'Saturday' : 'working day';
}
