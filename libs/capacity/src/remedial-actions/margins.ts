import { legsOf, reverseOf, sumOf } from '@tieline/market';
import { ptdfRow } from '../domain/domain';
import type { FlowBasedParameters } from '../flow-based-calculation';
import type { NraoCnec, NraoSettings } from './problem';

/** The denominator of Core day-ahead methodology, Eq. 9. Each border counts once. */
function ptdfSumOf(parameters: FlowBasedParameters, row: number): number {
  const ptdf = ptdfRow(parameters, row);
  return sumOf(parameters.region.borders.entries(), ([place, border]) =>
    place < reverseOf(place) ? Math.abs(sumOf(legsOf(border), ([hub, mw]) => mw * ptdf[hub])) : 0,
  );
}

/** Eq. 8. */
export function nraoMargin({ fmax, frm }: NraoCnec, fref: number): number {
  return fmax - frm - fref;
}

/** Keeps an element that hardly any exchange loads from having a boundless relative margin. */
const LEAST_PTDF_SUM = 0.01;

export function marginDivisor(ptdfSum: number): number {
  return Math.max(ptdfSum, LEAST_PTDF_SUM);
}

/** Art. 16(3)(c), Eq. 9. An overload counts in full. */
export function relativeMargin(margin: number, divisor: number): number {
  return margin < 0 ? margin : margin / divisor;
}

/** The least margin over the CNECs that count, and whose it is. Undefined if none counts. */
export function leastMargin(
  cnecs: readonly NraoCnec[],
  parameters: FlowBasedParameters,
  objective: NraoSettings['objective'],
): { value: number; id: string } | undefined {
  let least: { value: number; id: string } | undefined;
  cnecs.forEach((cnec, row) => {
    if (!cnec.inObjective) return;
    const divisor = objective === 'relative' ? marginDivisor(ptdfSumOf(parameters, row)) : 1;
    const value = relativeMargin(nraoMargin(cnec, parameters.fref[row]), divisor);
    if (!least || value < least.value) least = { value, id: cnec.id };
  });
  return least;
}
