import { groupBy, marketTime, UNDATED, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Cell, Table } from '@tieline/tables/model';

/** The MTUs that all charts of a report share. */
export interface Timeline {
  readonly mtus: readonly Mtu[];
  /** Each MTU's start in market time. No two are alike. */
  readonly labels: readonly string[];
  /** The delivery days; none if the study is undated. */
  readonly days: readonly string[];
  /** The place in `mtus` of a row's `mtu` cell. */
  placeOf(mtu: Cell | undefined): number;
}

const OFFSET_NAMES: Readonly<Partial<Record<string, string>>> = { '+01:00': 'CET', '+02:00': 'CEST' };

function labelsOf(times: readonly string[], withDay: boolean): string[] {
  const onTheClock = (time: string) => time.slice(0, 16);
  const alike = groupBy(times, onTheClock);
  return times.map((time) => {
    const label = withDay ? onTheClock(time).replace('T', ' ') : time.slice(11, 16);
    const offset = time.slice(16);
    return alike.get(onTheClock(time))?.length === 1 ? label : `${label} ${OFFSET_NAMES[offset] ?? offset}`;
  });
}

export function timelineOf(tables: readonly Table[]): Timeline {
  const cells = unique(tables.flatMap(({ columns }) => unique<Cell>(columns.mtu ?? [])));
  const mtus = cells.filter((cell) => typeof cell === 'string').sort();
  if (mtus.length === 0) return { mtus: [UNDATED], labels: ['Undated'], days: [], placeOf: () => 0 };
  const times = mtus.map(marketTime);
  const days = unique(times.map((time) => time.slice(0, 10)));
  const places = new Map<Cell | undefined, number>(mtus.map((mtu, place) => [mtu, place]));
  return { mtus, labels: labelsOf(times, days.length > 1), days, placeOf: (mtu) => places.get(mtu) ?? -1 };
}
