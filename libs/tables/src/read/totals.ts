import type { Table } from '../table';

const TOTAL = /^((grand|sub) ?)?(totals?|totale|totaal|sum|summe|somme|suma|gesamt(summe|ergebnis)?|celkem|razem):?$/i;
/** A sum may have been rounded for display, or be that of figures which were. */
const ROUNDING = 1e-3;

/**
 * Whether the last row adds up the others, and says so. Where every other column may be empty, such a row passes all
 * checks, and would count as one more cost or constraint. The name alone proves nothing: a company bears it.
 */
export function endsInTotals({ columns, length }: Table): boolean {
  const last = length - 1;
  if (last < 2) return false;
  const all = Object.values(columns);
  if (!all.some((cells) => typeof cells?.[last] === 'string' && TOTAL.test(cells[last]))) return false;
  return all.some((values) => {
    if (!(values instanceof Float64Array)) return false;
    const sum = values.subarray(0, last).reduce((total, value) => total + (value || 0), 0);
    return Math.abs(values[last] - sum) < ROUNDING * Math.abs(sum);
  });
}
