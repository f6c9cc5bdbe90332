import type { Commitments } from '@tieline/capacity';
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

/** Without an `allocations` table, what a domain has reserved already stays reserved. */
export function stillReserved(study: Study, now: number, earlier: number | null): number {
  return study.has(allocationsTable) ? now : (earlier ?? 0);
}
