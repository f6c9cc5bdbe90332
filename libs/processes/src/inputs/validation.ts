import { didYouMean, groupBy } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import { cellError, validationTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import type { StudyCnec } from './cnecs/study-cnec';

type ValidationRow = Row<typeof validationTable>;
type Reason = ValidationRow['reason'];

/** An adjustment of one constraint. One from a CRAC has its justification in `detail`. */
export interface Validation extends Pick<ValidationRow, 'id' | 'kind' | 'mw' | 'detail'> {
  readonly tso: string | null;
  readonly reason: Reason | null;
}

const SECURITY: readonly Reason[] = ['forced-outage', 'remedial-actions-insufficient', 'input-error', 'reactive-power'];

/** The reasons that the methodologies allow for each kind of validation. */
export const LAWFUL_REASONS = {
  cva: { reasons: ['remedial-actions-insufficient'], law: 'Core day-ahead methodology, Art. 20(3)' },
  iva: { reasons: SECURITY, law: 'Core day-ahead methodology, Art. 20(5)' },
  fav: { reasons: [...SECURITY, 'it-issue', 'low-demand', 'other'], law: 'Core intraday methodology, Art. 19' },
  balancing: { reasons: [...SECURITY, 'it-issue', 'other'], law: 'Core balancing methodology, Art. 10(2)' },
  see: {
    reasons: ['forced-outage', 'remedial-actions-insufficient', 'low-demand', 'input-error'],
    law: 'SEE balancing methodology, Art. 10(2)',
  },
} satisfies Record<string, { reasons: readonly Reason[]; law: string }>;

export type ValidationKind = keyof typeof LAWFUL_REASONS;

export function checkReason(row: { readonly reason: Reason; readonly at: Place }, kind: ValidationKind): void {
  const { reasons, law }: { reasons: readonly Reason[]; law: string } = LAWFUL_REASONS[kind];
  if (!reasons.includes(row.reason)) {
    throw cellError(row, 'reason', `${row.reason} is no lawful reason for ${kind} (${law}); use ${reasons.join(', ')}`);
  }
}

/** The MTU's adjustments of some kinds. One that names an entry of a CRAC holds for each of its CNECs. */
export function validationsOf(
  study: Study,
  mtu: Mtu,
  kinds: readonly ValidationRow['kind'][],
  { cnecs, externalConstraints }: { cnecs: readonly StudyCnec[]; externalConstraints: readonly { id: string }[] },
): Validation[] {
  const rows = study.rows(validationTable, mtu).filter(({ kind }) => kinds.includes(kind));
  const ids = new Set((rows.length > 0 ? [...cnecs, ...externalConstraints] : []).map(({ id }) => id));
  const ofEntry = groupBy(
    cnecs.filter(({ id, sourceId }) => id !== sourceId),
    ({ sourceId }) => sourceId,
  );
  const fromTable = rows.flatMap((row) => {
    const targets = ids.has(row.id) ? [row] : ofEntry.get(row.id);
    if (!targets) throw cellError(row, 'id', `there is no constraint "${row.id}"${didYouMean(row.id, ids)}`);
    if (row.kind !== 'fav' && row.mw < 0)
      throw cellError(row, 'mw', `${row.mw} is negative; validation may only reduce the RAM`);
    checkReason(row, row.kind);
    return targets.map(({ id }) => ({ ...row, id }));
  });
  const fromCracs = cnecs.flatMap(({ id, adjustments, description: { tso } }) =>
    adjustments.map(({ kind, mw, detail = null }): Validation => ({ id, kind, mw, tso, reason: null, detail })),
  );
  return [...fromTable, ...fromCracs.filter(({ kind }) => kinds.includes(kind))];
}
