import { compareText, groupBy, sumOf } from '@tieline/market';
import { cellOf, rowsOf } from '@tieline/tables/model';
import type { constraintsTable, Row, shadowPricesTable, Table } from '@tieline/tables/model';
import type { Timeline } from '../timeline';
import type { Values } from './series';

// A day may have millions of constraints, so these functions scan columns and build only the rows that are shown.

export type Constraints = Table<typeof constraintsTable>;
export type Constraint = Row<typeof constraintsTable>;

/** Below this a figure is a solver's noise. */
export const NOISE = 1e-6;

function indexesWhere({ length }: Table, holds: (index: number) => boolean): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < length; index++) if (holds(index)) indexes.push(index);
  return indexes;
}

export function presolvedRows(constraints: Constraints): Constraint[] {
  const { presolved } = constraints.columns;
  return rowsOf(
    constraints,
    indexesWhere(constraints, (index) => presolved?.[index] === true),
  );
}

export interface BindingLimit {
  readonly id: string;
  readonly mtuCount: number;
  /** Over the MTUs in which it binds, in EUR/MWh. */
  readonly priceSum: number;
  /** The MTU with its highest shadow price. */
  readonly peak: Row<typeof shadowPricesTable>;
}

/** The limits that bind the market, the one where a further MW is worth most over the day first. */
export function bindingLimits(shadowPrices: Table<typeof shadowPricesTable>): BindingLimit[] {
  const binding = rowsOf(shadowPrices).filter(({ price }) => price > NOISE);
  return [...groupBy(binding, ({ id }) => id)]
    .map(([id, rows]) => ({
      id,
      mtuCount: rows.length,
      priceSum: sumOf(rows, ({ price }) => price),
      peak: rows.reduce((peak, row) => (row.price > peak.price ? row : peak)),
    }))
    .sort((a, b) => b.priceSum - a.priceSum || compareText(a.id, b.id));
}

/** Each limit's row in the MTU of its peak. An NTC or a border of the LTA domain has none. */
export function rowsAtPeak(constraints: Constraints, limits: readonly BindingLimit[]): Constraint[] {
  const { id, mtu } = constraints.columns;
  const peaks = new Map<unknown, unknown>(limits.map(({ id, peak }) => [id, peak.mtu]));
  const rows = rowsOf(
    constraints,
    indexesWhere(constraints, (index) => peaks.get(id?.[index]) === (mtu?.[index] ?? null)),
  );
  return limits.flatMap((limit) => rows.find((row) => row.id === limit.id) ?? []);
}

/** Each presolved constraint in the MTU of its lowest RAM, the lowest first. Equalities have no margin to show. */
export function tightestRows(presolved: readonly Constraint[]): Constraint[] {
  const withMargin = presolved.filter(({ ram, fmax }) => ram !== 0 || (fmax ?? 0) > 0);
  const ordered = withMargin.sort((a, b) => a.ram - b.ram);
  return [...groupBy(ordered, ({ id }) => id).values()].map(([lowest]) => lowest);
}

/**
 * For each MTU, the percentage of a constraint's RAM, or of an NTC, that went to balancing: the highest and the mean.
 * `left` is the capacity left for energy, from which `reserved` is already taken off.
 */
export function useOfCapacity(left: Table, timeline: Timeline): { highest: Values; mean: Values } {
  const { mtu, cnec, reserved, ram, mw } = left.columns;
  const uses = timeline.mtus.map(() => ({ highest: 0, sum: 0, count: 0 }));
  for (let index = 0; index < left.length; index++) {
    const taken = Number(cellOf(reserved, index));
    const offered = taken + Number(cellOf(ram ?? mw, index));
    if (cnec?.[index] === false || offered <= NOISE) continue;
    const use = uses[timeline.placeOf(mtu?.[index])];
    use.highest = Math.max(use.highest, (100 * taken) / offered);
    use.sum += (100 * taken) / offered;
    use.count++;
  }
  return { highest: uses.map(({ highest }) => highest), mean: uses.map(({ sum, count }) => sum / Math.max(1, count)) };
}
