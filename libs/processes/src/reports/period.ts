import { daysBetween, daysFrom, InputError, isDay } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { daysOf } from '../days';
import { DATED_TABLES } from '../forecast-validation/validate-forecast';

/** A longer period is a slip in a year's digits. */
const MOST_DAYS = 3660;

export const REPORTED_TABLES = [
  ...DATED_TABLES,
  ...[tables.gridsTable, tables.validationTable, tables.borderValidationTable],
  ...[tables.statusTable, tables.validationReductionsTable, tables.borderReductionsTable],
];

export interface PeriodDay {
  readonly day: string;
  /** Absent where the study has nothing for the day. */
  readonly open?: () => Study;
}

/** Every calendar day of the period, which by default runs from the study's first day to its last. */
export function periodOf(study: Study, from?: string, to?: string): PeriodDay[] {
  for (const [name, day] of Object.entries({ from, to }))
    if (day !== undefined && !isDay(day)) throw new InputError(`${name}: "${day}" is not a date like 2026-06-17`);
  // A period that is asked for reaches the folders of other days than the one in the settings.
  const folders = (from ?? to) && study.files.days?.size ? daysOf(study.with([], { day: undefined }), []) : [];
  const known = new Map(
    [...folders, ...daysOf(study, REPORTED_TABLES)].flatMap(({ day, open }) => (day ? [[day, open] as const] : [])),
  );
  const days = [...known.keys()].sort();
  if (days.length === 0) throw new InputError('a report needs dates: set `day` in study.json, or give the tables MTUs');
  if (from && to && from > to) throw new InputError(`the period ends on ${to}, before it starts on ${from}`);
  const [first, last] = [from ?? days[0], to ?? days[days.length - 1]];
  if (!days.some((day) => day >= first && day <= last))
    throw new InputError(`the study has no day in the period; its days run from ${days[0]} to ${days.at(-1)}`);
  if (daysBetween(first, last) >= MOST_DAYS)
    throw new InputError(`the period from ${first} to ${last} is longer than ten years`);
  return daysFrom(first, last).map((day) => ({ day, open: known.get(day) }));
}

export function isShorterThan(months: number, firstDay: string, lastDay: string): boolean {
  const [year, month, day] = firstDay.split('-').map(Number);
  const endOfMonth = Date.UTC(year, month + months, 0);
  return Date.parse(lastDay) < Math.min(endOfMonth, Date.UTC(year, month - 1 + months, day - 1));
}

export function quarterOf(day: string): string {
  return `${day.slice(0, 4)}-Q${Math.ceil(Number(day.slice(5, 7)) / 3)}`;
}
