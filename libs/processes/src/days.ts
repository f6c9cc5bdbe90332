import { dayOf, groupBy, UNDATED } from '@tieline/market';
import type { Study, TableDefinition } from '@tieline/tables';

export interface StudyDay {
  /** Null in a study that names no time. */
  readonly day: string | null;
  /** Reads the day's folder anew each time, so that a period is held in memory one day at a time. */
  readonly open: () => Study;
}

/** The days of a period: those that have a folder, else those that the settings or the given tables name. */
export function daysOf(study: Study, definitions: readonly TableDefinition[]): StudyDay[] {
  const { day: only, mtus } = study.settings;
  const folders = [...(study.files.days?.keys() ?? [])].filter(
    (day) => mtus?.some((mtu) => dayOf(mtu) === day) ?? true,
  );
  if (folders.length > 0) return (only ? [only] : folders).map((day) => ({ day, open: () => study.onDay(day) }));
  const byDay = groupBy(study.mtus(definitions), (mtu) => (mtu === UNDATED ? null : dayOf(mtu)));
  return [...byDay].map(([day, own]) => ({
    day,
    open: () => (day === null ? study : study.with([], { day, mtus: own })),
  }));
}
