import { groupBy } from '@tieline/market';
import type { Mtu, ReadTime } from '@tieline/market';
import type { Table } from '../table';

const MS_PER_HOUR = 3_600_000;

/** A row near the repeated hour, at the earlier of its times. */
interface Entry {
  readonly index: number;
  readonly instant: number;
  readonly isOpen: boolean;
}

/** A way to tell apart the series that a file interleaves or lists one after another. */
interface Grouping {
  readonly columns: readonly string[];
  /** The table's key, under which no time can stand twice. */
  readonly isKey?: boolean;
}

function groupingsOf({ definition, columns }: Table): Grouping[] {
  const having = (...types: string[]) =>
    Object.keys(definition.columns).filter((name) => columns[name] && types.includes(definition.columns[name].type));
  const first = definition.key
    ? { columns: definition.key, isKey: true }
    : { columns: having('text', 'zone', 'choice') };
  return [first, { columns: having('zone', 'choice') }];
}

/** The series from early to late, or undefined if the file has it in no order of time. */
function inOrderOfTime(series: readonly Entry[], hour: number): readonly Entry[] | undefined {
  const times = series.map(({ instant, isOpen }) => (isOpen ? hour : instant));
  if (times.every((time, at) => at === 0 || time >= times[at - 1])) return series;
  return times.every((time, at) => at === 0 || time <= times[at - 1]) ? series.toReversed() : undefined;
}

/** Rows of one time that follow each other in the file. */
function runsOf(series: readonly Entry[]): Entry[][] {
  const runs: Entry[][] = [];
  series.forEach((entry, at) => {
    const goesOn =
      at > 0 && Math.abs(entry.index - series[at - 1].index) === 1 && entry.instant === series[at - 1].instant;
    if (goesOn) runs[runs.length - 1].push(entry);
    else runs.push([entry]);
  });
  return runs;
}

/** If each other time has one unit of rows and each open one has two, the second ones are winter time. */
function secondUnits(units: readonly Entry[][]): Entry[] | undefined {
  const byTime = [...groupBy(units, ([{ instant, isOpen }]) => `${instant} ${isOpen}`).values()];
  const isRegular = byTime.every((own) => own.length === (own[0][0].isOpen ? 2 : 1));
  return isRegular ? byTime.flatMap((own) => own.at(1) ?? []) : undefined;
}

/** The rows of a series that are in winter time, where its order shows them. */
function winterRowsOf(series: readonly Entry[], isKey: boolean): readonly Entry[] | undefined {
  // Without a key, only the other hours show how many rows a time has.
  if (!isKey && series.every(({ isOpen }) => isOpen)) return undefined;
  const open = series.filter(({ isOpen }) => isOpen);
  const stepsBack = open.flatMap(({ instant }, at) => (at > 0 && instant < open[at - 1].instant ? [at] : []));
  if (stepsBack.length === 1) return open.slice(stepsBack[0]);
  return secondUnits(series.map((entry) => [entry])) ?? (isKey ? undefined : secondUnits(runsOf(series)));
}

/**
 * Decides by their order which rows of the hour that autumn repeats are in winter time, and moves them there in `mtus`.
 * Gives the rows that the order does not settle.
 */
export function resolveRepeatedHour(
  table: Table,
  timeAt: (index: number) => ReadTime | null,
  mtus: (Mtu | null)[],
): number[] {
  const byNight = new Map<number, Entry[]>();
  const nightOf = (time: ReadTime) => Math.round(Date.parse(time.starts[0]) / (24 * MS_PER_HOUR));
  for (let index = 0; index < table.length; index++) {
    const time = timeAt(index);
    if (time && time.starts.length > 1) byNight.set(nightOf(time), []);
  }
  const open = new Set<Entry>();
  for (let index = 0; index < table.length; index++) {
    const time = timeAt(index);
    if (!time) continue;
    const entry = { index, instant: Date.parse(time.starts[0]), isOpen: time.starts.length > 1 };
    byNight.get(nightOf(time))?.push(entry);
    if (entry.isOpen) open.add(entry);
  }
  for (const night of byNight.values()) {
    const first = night.find(({ isOpen }) => isOpen);
    if (!first) continue;
    const hour = first.instant - (first.instant % MS_PER_HOUR);
    for (const { columns, isKey = false } of groupingsOf(table)) {
      const nameOf = ({ index }: Entry) => JSON.stringify(columns.map((name) => table.columns[name]?.[index]));
      for (const group of groupBy(night, nameOf).values()) {
        const series = group.some((entry) => open.has(entry)) ? inOrderOfTime(group, hour) : undefined;
        const winter = series && winterRowsOf(series, isKey);
        if (!winter) continue;
        for (const entry of winter) if (open.has(entry)) mtus[entry.index] = timeAt(entry.index)?.starts[1] ?? null;
        for (const entry of group) open.delete(entry);
      }
    }
  }
  return [...open].map(({ index }) => index);
}
