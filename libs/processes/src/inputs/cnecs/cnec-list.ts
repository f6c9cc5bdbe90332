import { describePlace, InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { cnecsTable } from '@tieline/tables';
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
  const figures = ['branch', 'sign', 'fmax', 'frm', 'minRamFactor', 'mayConstrain'] as const;
  return (
    figures.every((figure) => a[figure] === b[figure]) && signatureOf(a.contingency) === signatureOf(b.contingency)
  );
}

/**
 * All TSOs' lists as one (Core day-ahead methodology, Art. 14(1)). An entry that two lists share stands once. Two
 * TSOs may give one tie-line different limits under different ids, and then both hold.
 */
export function cnecListOf(study: Study, mtu: Mtu, grid: MtuGrid): StudyCnec[] {
  const ofCracs = cracsOf(study).flatMap((crac) => cnecsFromCrac(crac, mtu, grid, study.warn));
  const merged = new Map<string, StudyCnec>();
  for (const cnec of [...cnecsFromTable(study, mtu, grid), ...ofCracs]) {
    const twin = merged.get(cnec.id);
    if (!twin) merged.set(cnec.id, cnec);
    else if (!isSame(twin, cnec))
      throw new InputError(`"${cnec.id}" is another CNEC in ${describePlace(twin.at)}`, cnec.at);
  }
  if (merged.size === 0) throw new MissingInputError('no CNEC holds in this MTU and lies in its grid');
  return [...merged.values()];
}
