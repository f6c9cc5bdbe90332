import type { ExternalConstraint } from '@tieline/capacity';
import { InputError } from '@tieline/market';
import type { Mtu, Region } from '@tieline/market';
import { externalConstraintsTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { hubOfRow } from './border-rows';
import type { StudyCnec } from './cnecs/study-cnec';

export interface StudyExternalConstraint extends ExternalConstraint {
  readonly tso: string | null;
}

export function externalConstraintId({ zone, direction }: { zone: string; direction: string }): string {
  return `${zone}-${direction}`;
}

export function externalConstraintsOf(study: Study, mtu: Mtu, region: Region): StudyExternalConstraint[] {
  return study.rows(externalConstraintsTable, mtu).map((row) => {
    const { direction, mw, scope, tso } = row;
    return { id: externalConstraintId(row), hub: hubOfRow(region, row, 'zone'), direction, mw, scope, tso };
  });
}

/** Under one id, a validation would come off both rows. */
export function refuseTakenIds(constraints: readonly ExternalConstraint[], cnecs: readonly StudyCnec[]): void {
  const taken = new Set(constraints.map(({ id }) => id));
  const cnec = cnecs.find(({ id }) => taken.has(id));
  if (cnec) throw new InputError(`"${cnec.id}" is the id of an external constraint; give the CNEC another`, cnec.at);
}
