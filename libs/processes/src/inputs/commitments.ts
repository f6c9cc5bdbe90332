import type { Commitments, CommittedFlows, EarlierRow } from '@tieline/capacity';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import { allocatedTable, allocationsTable } from '@tieline/tables';
import type { BorderTable, Row, Study } from '@tieline/tables';
import { borderValues } from './border-rows';
import { isBeyond } from './region';

/** A table's MW on the region's borders. In a mixed region it may also hold the NTC borders that lead out of it. */
export function inRegion(study: Study, mtu: Mtu, region: Region, rows: readonly Row<BorderTable>[]): BorderValues {
  return borderValues(
    region,
    rows.filter((row) => !isBeyond(study, mtu, region.hubs, row)),
  );
}

export function commitmentsOf(study: Study, mtu: Mtu, region: Region): Commitments {
  return {
    allocated: inRegion(study, mtu, region, study.rows(allocatedTable, mtu)),
    reserved: inRegion(study, mtu, region, study.rows(allocationsTable, mtu)),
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
