import { compareText, groupBy, sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Timeline } from '../timeline';

/** A figure for each MTU of the timeline; null where there is none. */
export type Values = readonly (number | null)[];

export interface Series {
  readonly name: string;
  readonly values: Values;
}

interface Dated {
  readonly mtu: Mtu | null;
}

/** The sum of the rows' figures in each MTU. `missing` stands for an MTU without any. */
export function overTime<R extends Dated>(
  rows: readonly R[],
  timeline: Timeline,
  valueOf: (row: R) => number | null,
  missing: 0 | null = null,
): Values {
  const values: (number | null)[] = timeline.mtus.map(() => missing);
  for (const row of rows) {
    const [place, value] = [timeline.placeOf(row.mtu), valueOf(row)];
    if (place >= 0 && value !== null) values[place] = (values[place] ?? 0) + value;
  }
  return values;
}

/** One series for each name, in alphabetical order. */
export function seriesBy<R>(
  rows: readonly R[],
  nameOf: (row: R) => string,
  valuesOf: (rows: readonly R[]) => Values,
): Series[] {
  return [...groupBy(rows, nameOf)]
    .map(([name, own]) => ({ name, values: valuesOf(own) }))
    .sort((a, b) => compareText(a.name, b.name));
}

export interface Spread {
  readonly min: number | null;
  readonly mean: number | null;
  readonly max: number | null;
}

export function spreadOf(values: Values): Spread {
  const known = values.filter((value) => value !== null);
  if (known.length === 0) return { min: null, mean: null, max: null };
  return {
    min: known.reduce((a, b) => Math.min(a, b)),
    mean: totalOf(known) / known.length,
    max: known.reduce((a, b) => Math.max(a, b)),
  };
}

export function totalOf(values: Values): number {
  return sumOf(values, (value) => value ?? 0);
}
