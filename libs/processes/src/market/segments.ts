import type { SearchOptions, SearchReport } from '@tieline/allocation';
import { dayOf, groupBy, minutesBetween, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { mergeTables, rampLimitsTable } from '@tieline/tables';
import type { Study, Table, TableDefinition } from '@tieline/tables';
import { inMtu } from '../process';
import type { Progress } from '../process';

/** Energy surplus is about a thousand times the cost of reserves, so the gap is in EUR and not relative. */
const GAP_EUR_PER_DAY = 1;

/** Consecutive MTUs that a block or a ramping limit joins, and their share of the day's search. */
export interface Segment {
  readonly mtus: readonly Mtu[];
  readonly search: SearchOptions;
}

/** For each MTU of a day, the last one that a block which starts there reaches. */
function reachOfBlocks(study: Study, day: readonly Mtu[], bidTables: readonly TableDefinition[]): number[] {
  const reach = day.map((_, place) => place);
  const placeOf = new Map<unknown, number>(day.map((mtu, place) => [mtu, place]));
  for (const { block, mtu } of bidTables.map((definition) => study.table(definition)?.columns ?? {})) {
    const spans = new Map<unknown, number[]>();
    block?.forEach((name: unknown, row: number) => {
      const places = !name ? [] : mtu?.[row] ? [placeOf.get(mtu[row]) ?? []].flat() : [0, day.length - 1];
      const all = [...(spans.get(name) ?? []), ...places];
      if (places.length > 0) spans.set(name, [Math.min(...all), Math.max(...all)]);
    });
    for (const [first, last] of spans.values()) reach[first] = Math.max(reach[first], last);
  }
  return reach;
}

/** A ramping limit counts only from the MTU right before. */
export function followsOn(study: Study, previous: Mtu | undefined, mtu: Mtu): boolean {
  return previous !== undefined && minutesBetween(previous, mtu) === study.settings.mtuMinutes;
}

function splitDay(study: Study, day: readonly Mtu[], bidTables: readonly TableDefinition[]): Mtu[][] {
  const segments: Mtu[][] = [];
  let joinedUpTo = -1;
  reachOfBlocks(study, day, bidTables).forEach((reach, place) => {
    const ramps = followsOn(study, day[place - 1], day[place]) && study.rows(rampLimitsTable, day[place]).length > 0;
    if (place > joinedUpTo && !ramps) segments.push([]);
    segments[segments.length - 1].push(day[place]);
    joinedUpTo = Math.max(joinedUpTo, reach);
  });
  return segments;
}

/** Optimises each trading day, split wherever nothing joins its MTUs. Time that a segment leaves goes to the later ones. */
export function* segmentsOf(
  study: Study,
  mtus: readonly Mtu[],
  bidTables: readonly TableDefinition[],
): Generator<Segment> {
  for (const day of groupBy(mtus, (mtu) => (mtu === UNDATED ? mtu : dayOf(mtu))).values()) {
    let [secondsLeft, mtusLeft] = [study.settings.allocation.timeBudgetSeconds, day.length];
    for (const own of splitDay(study, day, bidTables)) {
      const seconds = (Math.max(0, secondsLeft) * own.length) / mtusLeft;
      const budget = { seconds };
      yield { mtus: own, search: { gapEur: (GAP_EUR_PER_DAY * own.length) / day.length, budget } };
      secondsLeft -= seconds - budget.seconds;
      mtusLeft -= own.length;
    }
  }
}

export function eachSegment(
  step: string,
  segments: Iterable<Segment>,
  [progress, total]: readonly [Progress | undefined, number],
  calculate: (segment: Segment) => Table[],
): Table[] {
  const tables: Table[] = [];
  let done = 0;
  progress?.(step, done, total);
  for (const segment of segments) {
    tables.push(...(segment.mtus.length === 1 ? inMtu(segment.mtus[0], () => calculate(segment)) : calculate(segment)));
    progress?.(step, (done += segment.mtus.length), total);
  }
  return mergeTables(tables);
}

/** The columns of `summary` on the search, for one MTU of a segment. */
export function searchColumns(study: Study, { mtus }: Segment, { gapEur, isFinished }: SearchReport) {
  const span = mtus.length === 1 ? mtus[0] : `${mtus[0]} and the next ${mtus.length - 1} MTUs`;
  if (!isFinished)
    study.warn(
      `the search was cut short in ${span}: the result is feasible, and may miss the optimum (${gapEur.toFixed(2)} EUR at most)`,
    );
  return { gapEur: gapEur / mtus.length, searchFinished: isFinished };
}
