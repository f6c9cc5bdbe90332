import type { CommittedFlows } from '../commitments';

/** The parts of an earlier domain's row that a later timeframe revisits. What the row does not state is null. */
export interface EarlierRow {
  readonly ram: number;
  readonly amr: number | null;
  readonly ltaMargin: number | null;
  readonly fallocated: number | null;
  readonly reserved: number | null;
}

/**
 * What an earlier domain leaves (Core intraday methodology, Art. 18, 23(3)). The virtual margins of the day-ahead are
 * not offered again, which departs from the letter of Art. 18. What the row has had taken off is not taken twice.
 */
export function leftoverRam(earlier: EarlierRow, now: CommittedFlows): number {
  const virtual = (earlier.amr ?? 0) + (earlier.ltaMargin ?? 0);
  return (
    earlier.ram - virtual - (now.fallocated - (earlier.fallocated ?? 0)) - (now.reserved - (earlier.reserved ?? 0))
  );
}
