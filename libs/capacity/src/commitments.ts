import { netPositionsOf, reverseOf } from '@tieline/market';
import type { BorderValues, Region } from '@tieline/market';
import { flowOn, largestFlows } from './domain/domain';

/** Capacity that earlier markets have taken. */
export interface Commitments {
  /** Already allocated to energy. */
  readonly allocated: BorderValues;
  /** Allocated to balancing. It is not netted, and no PTDF threshold applies to it. */
  readonly reserved: BorderValues;
}

/** What the commitments take of a row's margin. */
export interface CommittedFlows {
  readonly fallocated: number;
  readonly reserved: number;
}

export function committedFlows(
  domain: { region: Region; ptdf: Float64Array },
  { allocated, reserved }: Commitments,
): CommittedFlows[] {
  const positions = netPositionsOf(domain.region, allocated);
  const forBalancing = largestFlows(domain, reserved);
  return Array.from(forBalancing, (mw, row) => ({ fallocated: flowOn(domain, row, positions), reserved: mw }));
}

/**
 * The allocated capacity by which an NTC exceeds its ATC (Core balancing methodology, Art. 9, Eq. 8; SEE balancing
 * methodology, Art. 9(9)). It is signed: the platforms net the two directions again, so an unsigned one would hand out
 * the counter-flow twice.
 */
export function netAllocated(allocated: BorderValues): BorderValues {
  return allocated.map((mw, border) => mw - allocated[reverseOf(border)]);
}
