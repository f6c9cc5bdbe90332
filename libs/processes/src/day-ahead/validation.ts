import type { Adjustments, ParametersBeforeNominations } from '@tieline/capacity';
import { groupBy, sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { addedCnecsTable, tableOf, validationReductionsTable } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import type { Validation } from '../inputs/validation';
import { stamped } from '../process';

/** By constraint, all that validation asks for (Core day-ahead methodology, Art. 20(10)). */
export function adjustmentsOf(validations: readonly Validation[]): Map<string, Adjustments> {
  const total = (own: readonly Validation[], kind: string) => sumOf(own, (row) => (row.kind === kind ? row.mw : 0));
  return new Map(
    [...groupBy(validations, ({ id }) => id)].map(([id, own]) => [
      id,
      { cva: total(own, 'cva'), iva: total(own, 'iva') },
    ]),
  );
}

/** Art. 25(2)(d)(xi). Where Eq. 21 cuts a constraint's adjustments, those who asked for them share the cut in proportion. */
export function reductionsTable(
  study: Study,
  mtu: Mtu,
  validations: readonly Validation[],
  { rows }: ParametersBeforeNominations,
): Table {
  const asked = adjustmentsOf(validations);
  const rowOf = new Map((validations.length > 0 || study.has(addedCnecsTable) ? rows : []).map((row) => [row.id, row]));
  const reductions = validations.map(({ id, kind, mw: requestedMw, tso, reason, detail }) => {
    const [requested = 0, applied = 0] = [asked, rowOf].map(
      (totals) => totals.get(id)?.[kind === 'cva' ? 'cva' : 'iva'],
    );
    if (applied < requested) {
      study.warn(
        `in ${mtu} the ${kind.toUpperCase()} of ${id} is cut from ${requested} to ${applied.toFixed(1)} MW, to keep the LTAs feasible`,
      );
    }
    return {
      id,
      kind,
      requestedMw,
      mw: applied < requested ? (requestedMw * applied) / requested : requestedMw,
      tso,
      reason,
      detail,
    };
  });
  const added = study.rows(addedCnecsTable, mtu).flatMap(({ id, tso, detail, at }) => {
    if (rowOf.get(id)?.cnec) return [{ id, kind: 'added' as const, requestedMw: 0, mw: 0, tso, reason: null, detail }];
    study.warn(`in ${mtu} ${id} is not added: its maximum zone-to-zone PTDF is not above 5 %`, at);
    return [];
  });
  return tableOf(validationReductionsTable, stamped(mtu, [...reductions, ...added]));
}
