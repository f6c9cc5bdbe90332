import type { Region } from '@tieline/market';

/** A limit on a hub's net position (Core day-ahead methodology, Art. 7). */
export interface ExternalConstraint {
  readonly id: string;
  /** Its place in `Region.hubs`. */
  readonly hub: number;
  readonly direction: 'import' | 'export';
  readonly mw: number;
}

export function signOf({ direction }: ExternalConstraint): number {
  return direction === 'export' ? 1 : -1;
}

/** The PTDF matrix with a row added for each external constraint (Art. 18(2)). */
export function withExternalRows(region: Region, ptdf: Float64Array, constraints: readonly ExternalConstraint[]) {
  const width = region.hubs.length;
  const extended = new Float64Array(ptdf.length + constraints.length * width);
  extended.set(ptdf);
  constraints.forEach((constraint, row) => (extended[ptdf.length + row * width + constraint.hub] = signOf(constraint)));
  return extended;
}
