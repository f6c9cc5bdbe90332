import { marketTime, mtuAt } from '@tieline/market';

const DAYS = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  timeZone: 'UTC',
});

// Times are in market time, wherever the browser is. The offset tells autumn's two 02:00 apart.
const partsOf = (epochMs: number) => {
  const time = marketTime(mtuAt(epochMs));
  return { day: time.slice(0, 10), clock: time.slice(11, 16), offset: `UTC${time.slice(-6)}` };
};

export function describeDay(day: string): string {
  return DAYS.format(Date.parse(day));
}

/** `2026-06-16 10:30 UTC+02:00`. */
export function describeInstant(instant: string): string {
  const { day, clock, offset } = partsOf(Date.parse(instant));
  return `${day} ${clock} ${offset}`;
}

/** `19:00–20:00 UTC+02:00`. An MTU in which the clocks change has both offsets. */
export function describeMtu(mtu: string, minutes: number): string {
  const [start, end] = [0, minutes].map((later) => partsOf(Date.parse(mtu) + later * 60_000));
  return start.offset === end.offset
    ? `${start.clock}–${end.clock} ${end.offset}`
    : `${start.clock} ${start.offset} – ${end.clock} ${end.offset}`;
}

/** What a time axis over these MTUs is in. */
export function describeOffsets(mtus: readonly string[]): string {
  return `Market time, ${[...new Set(mtus.map((mtu) => partsOf(Date.parse(mtu)).offset))].join(' and then ')}`;
}
