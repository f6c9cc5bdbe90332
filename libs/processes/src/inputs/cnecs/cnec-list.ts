import type { Network } from '@tieline/grid';
import { describePlace, InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { addedCnecsTable, cnecsTable, contingenciesTable, currentLimitsTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { cracsOf } from '../documents';
import { MissingInputError } from '../grid';
import type { MtuGrid } from '../grid';
import { signatureOf } from './contingencies';
import { cnecsFromCrac } from './from-crac';
import { cnecsFromTable } from './from-table';
import type { StudyCnec } from './study-cnec';

export function hasCnecs(study: Study): boolean {
  return study.has(cnecsTable) || cracsOf(study).length > 0;
}

export function requireCnecs(study: Study): void {
  if (!hasCnecs(study)) throw new InputError('the study has no cnecs.csv, no crac.xml and no crac.json');
}

function isSame(a: StudyCnec, b: StudyCnec): boolean {
  const figures = ['branch', 'sign', 'fmax', 'frm', 'minRamFactor', 'statedLoopFlowLimit'] as const;
  const roles = ['instant', 'mayConstrain', 'isMnec', 'awaitsValidation'] as const;
  // Only the first entry is kept, so an adjustment that the second alone carries would be lost.
  const adjustmentsOf = ({ adjustments }: StudyCnec) =>
    adjustments
      .map(({ kind, mw }) => `${kind} ${mw}`)
      .sort()
      .join();
  return (
    [...figures, ...roles].every((field) => a[field] === b[field]) &&
    adjustmentsOf(a) === adjustmentsOf(b) &&
    signatureOf(a.contingency) === signatureOf(b.contingency)
  );
}

function shared(first: StudyCnec, second: StudyCnec): StudyCnec {
  const sharedWith = [...(first.sharedWith ?? []), second.description.tso];
  return { ...first, sharedWith, justification: first.justification ?? second.justification };
}

function warnOfUnusedLimits(study: Study, mtu: Mtu, { names }: MtuGrid, ofCracs: readonly StudyCnec[]): void {
  const monitored = new Set(ofCracs.map(({ branch }) => branch));
  for (const { id, element, at } of study.rows(currentLimitsTable, mtu)) {
    if (id === null && element !== null && monitored.has(names.branch({ element, at }, 'element'))) {
      study.warn(`the CNECs that a CRAC defines on ${element} keep the CRAC's limits`, at);
    }
  }
}

/** An intact grid belongs to one study. Outages do not change a table's CNECs. */
const undatedLists = new WeakMap<Network, readonly StudyCnec[]>();

/**
 * All TSOs' lists as one (Core day-ahead methodology, Art. 14(1)). An entry that two lists share stands once. Two
 * TSOs may give one tie-line different limits under different ids, and then both hold.
 */
export function cnecListOf(study: Study, mtu: Mtu, grid: MtuGrid): readonly StudyCnec[] {
  const isAlike =
    cracsOf(study).length === 0 &&
    !study.has(currentLimitsTable) &&
    study.isUndated([cnecsTable, contingenciesTable, addedCnecsTable]);
  const cnecs = undatedLists.get(grid.intact) ?? mergedLists(study, mtu, grid);
  if (isAlike) undatedLists.set(grid.intact, cnecs);
  return cnecs;
}

function mergedLists(study: Study, mtu: Mtu, grid: MtuGrid): StudyCnec[] {
  const ofCracs = cracsOf(study).flatMap((crac) => cnecsFromCrac(crac, mtu, grid, study.warn));
  warnOfUnusedLimits(study, mtu, grid, ofCracs);
  const merged = new Map<string, StudyCnec>();
  for (const cnec of [...cnecsFromTable(study, mtu, grid), ...ofCracs]) {
    const twin = merged.get(cnec.id);
    if (twin && !isSame(twin, cnec))
      throw new InputError(`"${cnec.id}" is another CNEC in ${describePlace(twin.at)}`, cnec.at);
    merged.set(cnec.id, twin ? shared(twin, cnec) : cnec);
  }
  if (merged.size === 0) throw new MissingInputError('no CNEC holds in this MTU and lies in its grid');
  return [...merged.values()];
}
