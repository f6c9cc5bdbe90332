import type { Mtu } from '@tieline/market';
import type { findingsTable, NewRow } from '@tieline/tables';

export type Finding = NewRow<typeof findingsTable>;
export type Check = Finding['check'];

/** Well above a solver's noise, and well below what anyone trades. */
export const TOLERANCE = { MW: 1e-3, EUR: 0.01, 'EUR/MW/h': 1e-3, '%': 1e-3 } as const;
type Unit = keyof typeof TOLERANCE;

/** A day-ahead surplus runs to hundreds of millions, and its noise grows with it. */
const RELATIVE_TOLERANCE = 1e-8;

export function shown(value: number): number {
  return Number(value.toFixed(4)) + 0;
}

/** Collects the findings of one MTU. */
export class Findings {
  readonly rows: Finding[] = [];

  constructor(private readonly mtu: Mtu) {}

  add(check: Check, subject: string, detail: string, excess: number | null = null): void {
    this.rows.push({ mtu: this.mtu, check, subject, detail, excess });
  }

  atMost(check: Check, subject: string, what: string, value: number, most: number, unit: Unit = 'MW'): void {
    if (value > most + TOLERANCE[unit])
      this.add(check, subject, `${what}: ${shown(value)} ${unit} is above ${shown(most)}`, value - most);
  }

  atLeast(check: Check, subject: string, what: string, value: number, least: number, unit: Unit = 'MW'): void {
    if (value < least - TOLERANCE[unit])
      this.add(check, subject, `${what}: ${shown(value)} ${unit} is below ${shown(least)}`, least - value);
  }

  equal(check: Check, subject: string, what: string, stated: number | null, due: number, unit: Unit = 'MW'): void {
    if (stated === null) return this.add('completeness', subject, `${what} is missing`);
    const excess = Math.abs(stated - due);
    if (excess > TOLERANCE[unit] + RELATIVE_TOLERANCE * Math.abs(due))
      this.add(check, subject, `${what}: ${shown(stated)} ${unit} should be ${shown(due)}`, excess);
  }
}
