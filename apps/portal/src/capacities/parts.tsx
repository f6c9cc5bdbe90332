import type { ReactNode } from 'react';
import type { WholeTable } from '../api/whole-tables';
import { TIMEFRAME_NAMES } from '../shell/words';
import { describeMtu } from '../ui/time';
import { spansOf } from './figures';

/** A link to the whole day's file of each timeframe. */
export function Downloads({
  what,
  tables,
}: {
  readonly what: string;
  readonly tables: readonly WholeTable<unknown>[];
}) {
  if (tables.length === 0) return null;
  return (
    <p className="caption downloads">
      {what} as CSV:
      {tables.map(({ timeframe, download }) => (
        <a key={timeframe} href={download} download aria-label={`${what} as CSV: ${TIMEFRAME_NAMES[timeframe]}`}>
          {TIMEFRAME_NAMES[timeframe]}
        </a>
      ))}
    </p>
  );
}

export function Spans({ rows, minutes }: { readonly rows: readonly { mtu: string }[]; readonly minutes: number }) {
  return spansOf(
    rows.map(({ mtu }) => mtu),
    minutes,
  ).map((span) => (
    <div key={span.mtu} className="nowrap">
      {describeMtu(span.mtu, span.minutes)}
    </div>
  ));
}

export function Panel({ title, children }: { readonly title: string; readonly children: ReactNode }) {
  return (
    <div>
      <h3>{title}</h3>
      {children}
    </div>
  );
}

export function rowsIn<Row>(tables: readonly WholeTable<Row>[]) {
  return tables.flatMap(({ timeframe, rows }) => rows.map((row) => ({ ...row, timeframe })));
}
