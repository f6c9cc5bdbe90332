import type { Commitments, CommittedFlows, EarlierRow } from '@tieline/capacity';
import type { Mtu, Region } from '@tieline/market';
import { allocatedTable, allocationsTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { borderValues } from './border-rows';

export function commitmentsOf(study: Study, mtu: Mtu, region: Region): Commitments {
  return {
    allocated: borderValues(region, study.rows(allocatedTable, mtu)),
    reserved: borderValues(region, study.rows(allocationsTable, mtu)),
  };
}

/** What is committed of a row now. Without the table that would update it, what the row has had taken off stays off. */
export function stillCommitted(study: Study, now: CommittedFlows, earlier: EarlierRow): CommittedFlows {
  return {
    fallocated: study.has(allocatedTable) ? now.fallocated : (earlier.fallocated ?? 0),
    // The row may hold the reserve of an earlier allocation too.
    reserved: Math.max(now.reserved, earlier.reserved ?? 0),
  };
}
