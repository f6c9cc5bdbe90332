import { curvesOf, meanVolumes, NO_CURVES } from '@tieline/allocation';
import type { Curves } from '@tieline/allocation';
import {
  addDays,
  cached,
  groupBy,
  marketTime,
  MTU_MINUTES,
  mtusOfDay,
  range,
  startsAnMtu,
  sumOf,
  unique,
} from '@tieline/market';
import type { Mtu, MtuMinutes } from '@tieline/market';
import { actualEnergyBidsTable, zoneForecastsTable } from '@tieline/tables';
import type { Row, Study, Table } from '@tieline/tables';

export const HISTORY_DAYS = 28;

/** A stretch of a day by the clock in market time, in minutes from midnight. */
export interface Slot {
  readonly start: number;
  readonly minutes: number;
  /** From UTC. It tells autumn's two 02:00 apart. */
  readonly offset: string;
}

/** One table on one day, in the resolution that it has there. */
type Series<Value> = readonly (Slot & { readonly value: Value | undefined })[];
type ZoneForecasts = Series<readonly Row<typeof zoneForecastsTable>[]>;

export interface PastDay {
  readonly day: string;
  readonly age: number;
  readonly bids: Series<ReadonlyMap<string, Curves>>;
  readonly forecasts: ZoneForecasts;
}

export function slotOf(mtu: Mtu, minutes: number): Slot {
  const time = marketTime(mtu);
  return { start: Number(time.slice(11, 13)) * 60 + Number(time.slice(14, 16)), minutes, offset: time.slice(16) };
}

/** Beside dated rows, those for every MTU are only a part of an MTU's rows. */
function seriesOf<Value>(table: Table | undefined, day: string, undatedCounts: boolean, read: (mtu: Mtu) => Value) {
  const dated = new Set<unknown>(table?.columns.mtu ?? []);
  dated.delete(null);
  const own = mtusOfDay(day, 15).filter((mtu) => dated.has(mtu));
  const isForAll = undatedCounts && dated.size === 0 && (table?.length ?? 0) > 0;
  if (own.length === 0 && !isForAll) return [];
  const minutes: MtuMinutes = MTU_MINUTES.findLast((length) => own.every((mtu) => startsAnMtu(mtu, length))) ?? 15;
  return mtusOfDay(day, minutes).map((mtu) => ({
    ...slotOf(mtu, minutes),
    value: isForAll || dated.has(mtu) ? read(mtu) : undefined,
  }));
}

/** The values at the same time on the clock. The hour that spring skips takes the one before. None if one is lacking. */
function valuesAt<Value>(series: Series<Value>, slot: Slot): Value[] {
  const from = (start: number) =>
    series.filter((own) => own.start < start + slot.minutes && start < own.start + own.minutes);
  const found = from(slot.start).length > 0 ? from(slot.start) : from(slot.start - 60);
  const isTwice = unique(found.map(({ offset }) => offset)).length > 1;
  const values = found.filter(({ offset }) => !isTwice || offset === slot.offset).map(({ value }) => value);
  return values.every((value) => value !== undefined) ? values : [];
}

export const covers = ({ bids }: PastDay, slot: Slot) => valuesAt(bids, slot).length > 0;

export function curvesAt({ bids }: PastDay, slot: Slot): ReadonlyMap<string, Curves> {
  const parts = valuesAt(bids, slot);
  if (parts.length === 1) return parts[0];
  const meanIn = (zone: string) =>
    meanVolumes(parts.map((part) => ({ curves: part.get(zone) ?? NO_CURVES, weight: 1 / parts.length })));
  return new Map(unique(parts.flatMap((part) => [...part.keys()])).map((zone) => [zone, meanIn(zone)]));
}

export function zoneForecastsOf(study: Study, day: string): ZoneForecasts {
  return seriesOf(study.table(zoneForecastsTable), day, true, (mtu) => study.rows(zoneForecastsTable, mtu));
}

export function zoneForecastAt(series: ZoneForecasts, slot: Slot, zone: string, column: 'loadMw' | 'renewablesMw') {
  const values = valuesAt(series, slot).map((rows) => rows.find((row) => row.zone === zone)?.[column] ?? null);
  return values.length === 0 || values.includes(null) ? null : sumOf(values, (mw) => mw ?? 0) / values.length;
}

/** The only way from actual bids to a forecast. It keeps no more days than one forecast needs. */
export class History {
  private readonly days = new Map<string, Omit<PastDay, 'age'>>();

  constructor(private readonly study: Study) {
    // Read here once, these serve every day that has no folder.
    for (const definition of [actualEnergyBidsTable, zoneForecastsTable]) study.table(definition);
  }

  /** The latest first. */
  before(day: string): PastDay[] {
    const wanted = range(HISTORY_DAYS).map((at) => addDays(day, -1 - at));
    for (const known of this.days.keys()) if (!wanted.includes(known)) this.days.delete(known);
    return wanted
      .map((own, at) => ({ ...cached(this.days, own, () => this.read(own)), age: at + 1 }))
      .filter(({ bids }) => bids.length > 0);
  }

  private read(day: string) {
    const study = this.study.onDay(day);
    const table = study.table(actualEnergyBidsTable);
    // Outside a day's folder, bids without any time may be those of the delivery day itself.
    const isOwnFile = table?.origin?.file.includes(`${day}/`) ?? false;
    const bids = seriesOf(table, day, isOwnFile, (mtu) => {
      const byZone = groupBy(study.rows(actualEnergyBidsTable, mtu), ({ zone }) => zone);
      return new Map([...byZone].map(([zone, rows]) => [zone, curvesOf(rows)]));
    });
    return { day, bids, forecasts: zoneForecastsOf(study, day) };
  }
}
