import type { BorderValues, Mtu, Region } from '@tieline/market';
import { borderReductionsTable, borderValidationTable, tableOf } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { borderOfRow } from './border-rows';
import { sideOf, tsosOf } from './tsos';
import { checkReason } from './validation';
import type { ValidationKind } from './validation';

export interface BorderCapacities {
  readonly atc: BorderValues;
  readonly ntc: BorderValues;
}

/**
 * Lowers each border to the lowest value that a TSO sends for it. `allocated` is what an NTC exceeds its ATC by, so a
 * value for either lowers both.
 */
export function validateBorders(
  study: Study,
  mtu: Mtu,
  { region, kind, allocated }: { region: Region; kind: ValidationKind; allocated: BorderValues },
  calculated: BorderCapacities,
): BorderCapacities & { reductions: Table } {
  const [atc, ntc] = [calculated.atc.slice(), calculated.ntc.slice()];
  const tsos = tsosOf(study, mtu);
  const reductions = study.rows(borderValidationTable, mtu).map((row) => {
    checkReason(row, kind);
    const { from, to, tso, reason, detail } = row;
    const border = borderOfRow(region, row);
    sideOf(tsos, row, 'validate');
    const accepted = row.capacity === 'ntc' ? row.mw : Math.max(0, row.mw) + allocated[border];
    ntc[border] = Math.min(ntc[border], accepted);
    atc[border] = Math.min(atc[border], Math.max(0, accepted - allocated[border]));
    const mw = Math.max(0, calculated.ntc[border] - accepted);
    return { mtu, from, to, mw: Number.isFinite(mw) ? mw : null, tso, reason, detail };
  });
  return { atc, ntc, reductions: tableOf(borderReductionsTable, reductions) };
}
