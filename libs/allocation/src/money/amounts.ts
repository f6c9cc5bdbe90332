import { centsOf, InputError, range, sumOf } from '@tieline/market';

export interface ZoneTso {
  readonly tso: string;
  readonly zone: string;
  readonly consumption: number | null;
}

/** Amounts of any sign in whole cents, by largest remainder, so that they add up to their rounded total. */
export function inCents(amounts: readonly number[]): number[] {
  const cents = amounts.map((eur) => Math.floor(100 * eur) + 0);
  const remainder = (at: number) => 100 * amounts[at] - cents[at];
  const left = centsOf(sumOf(amounts, (eur) => eur)) - sumOf(cents, (own) => own);
  const byRemainder = range(amounts.length).sort((a, b) => remainder(b) - remainder(a));
  for (const at of byRemainder.slice(0, Math.max(0, left))) cents[at]++;
  return cents;
}

/** Each TSO's part of a zone's money, by consumption. */
function partsOfZone(tsos: readonly ZoneTso[], zone: string): number[] {
  const own = tsos.filter((tso) => tso.zone === zone);
  if (own.length === 0) throw new InputError(`${zone} has money to settle, and no TSO in the tsos table`);
  if (own.length === 1) return tsos.map((tso) => Number(tso === own[0]));
  const total = sumOf(own, ({ consumption }) => consumption ?? NaN);
  if (!(total > 0)) throw new InputError(`the TSOs of ${zone} share by consumption, so the tsos table must give it`);
  return tsos.map((tso) => (tso.zone === zone ? (tso.consumption ?? 0) / total : 0));
}

/** The zones' amounts by TSO. */
export function byTso(tsos: readonly ZoneTso[], amounts: readonly { zone: string; eur: number }[]): number[] {
  const totals = tsos.map(() => 0);
  for (const { zone, eur } of amounts) {
    if (eur !== 0) partsOfZone(tsos, zone).forEach((part, at) => (totals[at] += part * eur));
  }
  return totals;
}
