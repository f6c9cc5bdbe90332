import type { OrientedBorder, Region } from '@tieline/market';
import type { ReferencePositions } from './reference-positions';

/** A limit on a hub's net position (Core day-ahead methodology, Art. 7). */
export interface ExternalConstraint {
  readonly id: string;
  /** Its place in `Region.hubs`. */
  readonly hub: number;
  readonly direction: 'import' | 'export';
  readonly mw: number;
  /** The net position from the region's exchanges (Art. 7(2)(a)), or from all (Art. 7(2)(b)). */
  readonly scope: 'regional' | 'global';
}

function signOf({ direction }: ExternalConstraint): number {
  return direction === 'export' ? 1 : -1;
}

/** The PTDF matrix with a row added for each external constraint (Art. 18(2)(a) and (b)). */
export function withExternalRows(region: Region, ptdf: Float64Array, constraints: readonly ExternalConstraint[]) {
  const width = region.hubs.length;
  const extended = new Float64Array(ptdf.length + constraints.length * width);
  extended.set(ptdf);
  constraints.forEach((constraint, row) => (extended[ptdf.length + row * width + constraint.hub] = signOf(constraint)));
  return extended;
}

/**
 * Art. 18(2)(c) to (e): the limit is Fmax, the net position is Fref, and there is no FRM. The exchanges outside the
 * region are fixed (Art. 13(3)(a)), so under a global limit they are the row's F0,Core.
 */
export function externalRow(region: Region, positions: ReferencePositions, constraint: ExternalConstraint) {
  const { id, hub, mw: fmax, scope } = constraint;
  const regional = positions.regional[hub];
  const limited = scope === 'global' ? (positions.total.get(region.hubs[hub].code) ?? 0) : regional;
  const fref = signOf(constraint) * limited;
  const fcore = fref - signOf(constraint) * regional;
  return { id, cnec: true, maxZ2zPtdf: 1, fmax, frm: 0, frefInit: fref, fnrao: 0, fref, fcore };
}

/** The directions of HVDC links that no constraint on either hub holds to the cable's capacity (Art. 12(1)). */
export function unlimitedLinks({ borders }: Region, constraints: readonly ExternalConstraint[]): OrientedBorder[] {
  const limits = (hub: number, direction: ExternalConstraint['direction']) =>
    constraints.some((constraint) => constraint.hub === hub && constraint.direction === direction);
  return borders.filter(({ link }) => link && !limits(link.sending, 'import') && !limits(link.receiving, 'export'));
}
