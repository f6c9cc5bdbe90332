import { didYouMean, groupBy, InputError, looseName } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import { cellError, validationTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import type { StudyCnec } from './cnecs/study-cnec';
import { findTso, tsosOf } from './tsos';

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

/** A TSO may only reduce its own CNECs (Core day-ahead methodology, Art. 20(8) and (9)). One that names none is anybody's. */
function warnOfForeignIvas(study: Study, mtu: Mtu, rows: readonly ValidationRow[], cnecs: readonly StudyCnec[]): void {
  const ivas = groupBy(
    rows.filter(({ kind }) => kind === 'iva'),
    ({ id }) => id,
  );
  if (ivas.size === 0) return;
  const tsos = tsosOf(study, mtu);
  const nameOf = (tso: string) => looseName(findTso(tsos, tso)?.name ?? tso);
  for (const { id, description, sharedWith = [] } of cnecs.filter(({ id }) => ivas.has(id))) {
    const owners = [description.tso, ...sharedWith];
    for (const { tso, at } of ivas.get(id) ?? []) {
      if (owners.some((owner) => owner === null || nameOf(owner) === nameOf(tso))) continue;
      study.warn(
        `${id} is a CNEC of ${owners.join(' and ')}, so ${tso} may not set an IVA on it; it is applied all the same`,
        at,
      );
    }
  }
}

/** Under one id, an adjustment would come off both rows. */
function refuseTakenIds(externalConstraints: readonly { id: string }[], cnecs: readonly StudyCnec[]): void {
  const taken = new Set(externalConstraints.map(({ id }) => id));
  const cnec = cnecs.find(({ id }) => taken.has(id));
  if (cnec) throw new InputError(`"${cnec.id}" is the id of an external constraint; give the CNEC another`, cnec.at);
}

/** The MTU's adjustments of some kinds. One that names an entry of a CRAC holds for each of its CNECs. */
export function validationsOf(
  study: Study,
  mtu: Mtu,
  kinds: readonly ValidationRow['kind'][],
  { cnecs, externalConstraints }: { cnecs: readonly StudyCnec[]; externalConstraints: readonly { id: string }[] },
): Validation[] {
  refuseTakenIds(externalConstraints, cnecs);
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
  warnOfForeignIvas(study, mtu, fromTable, cnecs);
  const fromCracs = cnecs.flatMap(({ id, adjustments, description: { tso } }) =>
    adjustments.map(({ kind, mw, detail = null }): Validation => ({ id, kind, mw, tso, reason: null, detail })),
  );
  return [...fromTable, ...fromCracs.filter(({ kind }) => kinds.includes(kind))];
}
