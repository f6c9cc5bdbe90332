import { reverseOf } from '@tieline/market';
import type { BorderValues } from '@tieline/market';
import { leftoverRam } from './intraday';
import type { EarlierRow } from './intraday';

export interface BalancingUpdate {
  /** The intraday FRM less the balancing one. */
  readonly frmRelease: number;
  /** The flow of the capacity that is allocated at intraday gate closure, and the margin reserved for balancing. */
  readonly fallocated: number;
  readonly reserved: number;
}

/** Core balancing methodology, Art. 6, Eq. 1 and 2. The intraday RAM counts without its adjustment for minimum RAM. */
export function balancingRam(intraday: Omit<EarlierRow, 'ltaMargin'>, update: BalancingUpdate): number {
  return leftoverRam({ ...intraday, ltaMargin: 0 }, update) + update.frmRelease;
}

/**
 * The allocated capacity of Art. 9, Eq. 8, by which an NTC exceeds its ATC. It is signed: the platforms net the two
 * directions again, so an unsigned one would hand out the counter-flow twice.
 */
export function netAllocated(allocated: BorderValues): BorderValues {
  return allocated.map((mw, border) => mw - allocated[reverseOf(border)]);
}
