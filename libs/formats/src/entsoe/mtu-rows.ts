import { cached, InputError, MTU_MINUTES, mtuAt, sumOf } from '@tieline/market';
import type { Mtu, MtuMinutes, Place } from '@tieline/market';
import { MS_PER_MINUTE } from './periods';
import type { Span } from './periods';

/** One point can stand for centuries, so what a document comes to is counted before any row is made. */
const MOST_DOCUMENT_ROWS = 500_000;
const MOST_DOCUMENT_CELLS = 20_000_000;

export interface MtuRow<Value> {
  readonly mtu: Mtu;
  readonly span: Span<Value>;
}

/** The longest MTU, up to `longest`, that no point cuts through. */
export function mtuMinutesOf(spans: readonly Span<unknown>[], longest: MtuMinutes): MtuMinutes {
  const fits = (length: number) =>
    spans.every(({ start, end, step = 0 }) => start % length === 0 && end % length === 0 && step % length === 0);
  return MTU_MINUTES.findLast((minutes) => minutes <= longest && fits(minutes * MS_PER_MINUTE)) ?? MTU_MINUTES[0];
}

/** Each value once for each of its MTUs, in the order of time and then of the document. `width` counts a row's cells. */
export function mtuRowsOf<Value>(
  spans: readonly Span<Value>[],
  minutes: MtuMinutes,
  width: number,
  place: Place,
): MtuRow<Value>[] {
  const length = minutes * MS_PER_MINUTE;
  const count = sumOf(spans, ({ start, end }) => (end - start) / length);
  const most = Math.min(MOST_DOCUMENT_ROWS, Math.floor(MOST_DOCUMENT_CELLS / width));
  if (count > most) {
    const reason = `its periods come to ${count} rows of ${minutes} minutes, and the limit is ${most}; split it by day`;
    throw new InputError(reason, place);
  }
  const byStart = new Map<number, Span<Value>[]>();
  for (const span of spans) {
    for (let start = span.start; start < span.end; start += length) cached(byStart, start, () => []).push(span);
  }
  return [...byStart]
    .sort(([a], [b]) => a - b)
    .flatMap(([start, own]) => {
      const mtu = mtuAt(start);
      return own.map((span) => ({ mtu, span }));
    });
}
