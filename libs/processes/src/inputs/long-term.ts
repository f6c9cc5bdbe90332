import { ltaAfterNominations } from '@tieline/capacity';
import { findBorder } from '@tieline/market';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import { cellError, ltaAdjustmentsTable, ltaDomainTable, ltaTable, ltnTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { borderValues } from './border-rows';
import { sideOf, tsosOf } from './tsos';

export interface LongTermRights {
  readonly lta: BorderValues;
  readonly ltn: BorderValues;
}

export function longTermRightsOf(study: Study, mtu: Mtu, region: Region): LongTermRights {
  const nominations = study.rows(ltnTable, mtu);
  const rights = { lta: borderValues(region, study.rows(ltaTable, mtu)), ltn: borderValues(region, nominations) };
  for (const row of study.has(ltaTable) ? nominations : []) {
    const allocated = rights.lta[findBorder(region, row.from, row.to)];
    if (row.mw > allocated)
      throw cellError(row, 'mw', `${row.mw} MW are nominated, but the LTA in ${mtu} is ${allocated} MW`);
  }
  // Only default parameters use these, and a fault must not wait for the day on which they are needed.
  for (const row of study.rows(ltaAdjustmentsTable, mtu)) sideOf(tsosOf(study, mtu), row, 'adjust');
  return rights;
}

/** The LTA domain that goes with a given flow-based domain, where the study has one. */
export function ltaDomainOf(study: Study, mtu: Mtu, region: Region): BorderValues | undefined {
  if (study.has(ltaDomainTable)) {
    const rows = study.rows(ltaDomainTable, mtu);
    return rows.length > 0 ? borderValues(region, rows) : undefined;
  }
  if (study.settings.ltaInclusion !== 'extended' || study.rows(ltaTable, mtu).length === 0) return undefined;
  const { lta, ltn } = longTermRightsOf(study, mtu, region);
  return ltaAfterNominations(lta, ltn);
}
