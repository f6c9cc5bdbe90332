import { PRODUCTS, RESERVE_DIRECTIONS } from '@tieline/market';
import { choice, defineTable, quantity, zone } from '../definition';
import type { Column } from '../definition';

export const orientedBorder = { from: zone('The exporting zone.'), to: zone('The importing zone.') };
export const product = choice(PRODUCTS, 'The balancing capacity product.');
export const direction = choice(RESERVE_DIRECTIONS, 'Upward or downward reserve.');

export function megawatts(meaning: string): Column<number> {
  return quantity('MW', meaning, { min: 0 });
}

export function signedMegawatts(meaning: string): Column<number> {
  return quantity('MW', meaning);
}

export function percent(meaning: string): Column<number> {
  return quantity('%', meaning, { min: 0, max: 100 });
}

export function count(meaning: string): Column<number> {
  return quantity(undefined, meaning, { whole: true });
}

/** A table of MW by oriented border, where a missing direction is 0. */
export function borderTable(name: string, meaning: string, mw: Column<number>, coversEveryMtu = false) {
  return defineTable({ name, meaning, columns: { ...orientedBorder, mw }, key: ['from', 'to'], coversEveryMtu });
}

export type BorderTable = ReturnType<typeof borderTable>;

export const validationReason = choice(
  [
    'forced-outage',
    'remedial-actions-insufficient',
    'input-error',
    'reactive-power',
    'it-issue',
    'low-demand',
    'other',
  ],
  'Why; each methodology allows some of these.',
);
