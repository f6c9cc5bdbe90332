import { allocate } from '@tieline/allocation';
import type { Optimiser, SearchOptions, SearchReport } from '@tieline/allocation';
import { dayOf, groupBy, minutesBetween, sumOf, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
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

/** A study that names no time is one day. */
export function tradingDayOf(mtu: Mtu): string {
  return mtu === UNDATED ? mtu : dayOf(mtu);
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

interface TradingDay {
  readonly mtus: readonly Mtu[];
  /** The segments so far: the seconds that each has left, and those that it got beyond its share. */
  readonly searches: { readonly budget: SearchOptions['budget']; readonly borrowed: number }[];
}

/** The trading days, split wherever nothing joins their MTUs. */
export class Segments {
  readonly groups: Mtu[][] = [];
  private readonly days = new Map<Mtu, TradingDay>();

  constructor(
    private readonly study: Study,
    mtus: readonly Mtu[],
    bidTables: readonly TableDefinition[],
  ) {
    for (const own of groupBy(mtus, tradingDayOf).values()) {
      const day = { mtus: own, searches: [] };
      for (const mtu of own) this.days.set(mtu, day);
      this.groups.push(...splitDay(study, own, bidTables));
    }
  }

  /** One of the groups, with its share of the day's search. Time that those opened before have left goes to the later ones. */
  open(mtus: readonly Mtu[]): Segment {
    const day = this.days.get(mtus[0]);
    if (!day) throw new Error(`the study has no MTU ${mtus[0]}`);
    const share = (this.study.settings.allocation.timeBudgetSeconds * mtus.length) / day.mtus.length;
    const spare = sumOf(day.searches, ({ budget, borrowed }) => budget.seconds - borrowed);
    const mtusLeft = day.mtus.length - day.mtus.indexOf(mtus[0]);
    const budget = { seconds: Math.max(0, share + (spare * mtus.length) / mtusLeft) };
    day.searches.push({ budget, borrowed: budget.seconds - share });
    return { mtus, search: { gapEur: (GAP_EUR_PER_DAY * mtus.length) / day.mtus.length, budget } };
  }
}

export function* segmentsOf(
  study: Study,
  mtus: readonly Mtu[],
  bidTables: readonly TableDefinition[],
): Generator<Segment> {
  const segments = new Segments(study, mtus, bidTables);
  for (const group of segments.groups) yield segments.open(group);
}

/** Each of a segment's runs gets the segment's whole time. */
export function optimiserOf(solver: Solver, { search }: Segment): Optimiser {
  const { seconds } = search.budget;
  return (markets, settings) => allocate(markets, settings, solver, { ...search, budget: { seconds } });
}

/** Names a lone MTU in an input error. */
export function inSegment<Result>(mtus: readonly Mtu[], work: () => Result): Result {
  return mtus.length === 1 ? inMtu(mtus[0], work) : work();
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
    tables.push(...inSegment(segment.mtus, () => calculate(segment)));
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
