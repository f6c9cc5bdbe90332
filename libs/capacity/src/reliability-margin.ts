/**
 * A reliability margin: a percentile, with linear interpolation, of realised less expected flows, and at least zero
 * (Core day-ahead methodology, Art. 8(5)).
 */
export function reliabilityMargin(deviationsMw: readonly number[], percentile: number): number {
  const sorted = Float64Array.from(deviationsMw).sort();
  const rank = ((sorted.length - 1) * percentile) / 100;
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return Math.max(0, below + (above - below) * (rank - Math.floor(rank)));
}

/** The operational adjustment keeps a margin within these shares of the TTC (SEE balancing methodology, Art. 5(9)(c)). */
const SHARES_OF_TTC = { least: 0.01, most: 0.2 };

export function operationallyAdjusted(marginMw: number, normalTtcMw: number): number {
  return Math.min(Math.max(marginMw, SHARES_OF_TTC.least * normalTtcMw), SHARES_OF_TTC.most * normalTtcMw);
}
