import { range, sumOf } from './collections';

export function centsOf(eur: number): number {
  return Math.round(100 * eur) + 0;
}

/** Whole cents by largest remainder, so that the shares add up. No weight is negative, and some are positive. */
export function apportioned(cents: number, weights: readonly number[]): number[] {
  if (cents < 0) return apportioned(-cents, weights).map((share) => 0 - share);
  const total = sumOf(weights, (weight) => weight);
  const exact = weights.map((weight) => (cents * weight) / total);
  const shares = exact.map(Math.floor);
  const byRemainder = range(exact.length).sort((a, b) => (exact[b] % 1) - (exact[a] % 1));
  for (const at of byRemainder.slice(0, cents - sumOf(shares, (share) => share))) shares[at]++;
  return shares;
}
