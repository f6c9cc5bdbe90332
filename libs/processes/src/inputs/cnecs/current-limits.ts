import { seasonOf, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { cellError, currentLimitsTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import type { GridNames } from '../grid-names';

/** The methods of Core day-ahead methodology, Art. 6(2)(a), from the one that gives way to the one that holds. */
const METHODS = ['fixed', 'seasonal', 'dynamic'] as const;

export interface CurrentLimit {
  readonly imax: number;
  readonly method: (typeof METHODS)[number];
}

/** Gives the limit that `currentLimits` sets for a CNEC in this MTU, if any. */
export function currentLimitsOf(study: Study, mtu: Mtu, names: GridNames, ids: ReadonlySet<string>) {
  // A CNEC is filed under its id, and an element under its place.
  const limits = new Map<string | number, CurrentLimit>();
  for (const row of study.rows(currentLimitsTable, mtu)) {
    const { id, element, season, imax } = row;
    if (season !== null && mtu === UNDATED)
      throw cellError(row, 'season', 'a seasonal limit needs a day in study.json');
    if (id !== null && !ids.has(id)) throw cellError(row, 'id', `the cnecs table has no "${id}"`);
    const key = id ?? (element === null ? undefined : names.branch({ ...row, element }, 'element'));
    if (key === undefined) throw cellError(row, 'id', 'a limit needs an id or an element');
    if (season !== null && season !== seasonOf(mtu, study.settings.seasons)) continue;
    const method = row.mtu !== null ? 'dynamic' : season !== null ? 'seasonal' : 'fixed';
    if (METHODS.indexOf(method) >= METHODS.indexOf(limits.get(key)?.method ?? 'fixed'))
      limits.set(key, { imax, method });
  }
  return (id: string, branch: number) => limits.get(id) ?? limits.get(branch);
}
