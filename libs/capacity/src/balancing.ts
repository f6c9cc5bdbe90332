import { leftoverRam } from './intraday/backup';
import type { EarlierRow } from './intraday/backup';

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
