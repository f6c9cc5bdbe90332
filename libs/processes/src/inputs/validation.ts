import { didYouMean } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { cellError, validationTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';

export type Validation = Row<typeof validationTable>;

/** The reasons that Core's methodologies allow for each kind of adjustment. */
const LAWFUL_REASONS: Readonly<Record<Validation['kind'], { reasons: readonly Validation['reason'][]; law: string }>> =
  {
    cva: { reasons: ['remedial-actions-insufficient'], law: 'Core day-ahead methodology, Art. 20(3)' },
    iva: {
      reasons: ['forced-outage', 'remedial-actions-insufficient', 'input-error', 'reactive-power'],
      law: 'Core day-ahead methodology, Art. 20(5)',
    },
    fav: {
      reasons: ['forced-outage', 'remedial-actions-insufficient', 'input-error', 'reactive-power', 'it-issue', 'other'],
      law: 'Core intraday methodology, Art. 19',
    },
  };

/** The MTU's adjustments of some kinds, each for a known constraint and a lawful reason. */
export function validationsOf(study: Study, mtu: Mtu, kinds: readonly Validation['kind'][], ids: ReadonlySet<string>) {
  const rows = study.rows(validationTable, mtu).filter(({ kind }) => kinds.includes(kind));
  for (const row of rows) {
    const { reasons, law } = LAWFUL_REASONS[row.kind];
    if (!ids.has(row.id)) throw cellError(row, 'id', `there is no constraint "${row.id}"${didYouMean(row.id, ids)}`);
    if (row.kind !== 'fav' && row.mw < 0)
      throw cellError(row, 'mw', `${row.mw} is negative; validation may only reduce the RAM`);
    if (!reasons.includes(row.reason)) {
      throw cellError(
        row,
        'reason',
        `${row.reason} is no lawful reason for ${row.kind} (${law}); use ${reasons.join(', ')}`,
      );
    }
  }
  return rows;
}
