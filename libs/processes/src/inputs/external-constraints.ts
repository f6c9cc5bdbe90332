import type { ExternalConstraint } from '@tieline/capacity';
import type { Mtu, Region } from '@tieline/market';
import { externalConstraintsTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { hubOfRow } from './border-rows';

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
