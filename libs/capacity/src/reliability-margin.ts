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
