import { netPositionsOf, range, reverseOf } from '@tieline/market';
import type { BorderValues } from '@tieline/market';
import { flowOn, withRows } from '../domain/domain';
import type { ParametersBeforeNominations } from './before-nominations';

/** The flow from the nominations on each row (Core day-ahead methodology, Art. 21, Eq. 22). */
export function nominatedFlows(parameters: ParametersBeforeNominations, ltn: BorderValues): Float64Array {
  const positions = netPositionsOf(parameters.region, ltn);
  return Float64Array.from(parameters.rows, (_, row) => flowOn(parameters, row, positions));
}

/** Nominations shift the LTA domain as they shift the flow-based one (Art. 21(3a)). */
export function ltaAfterNominations(lta: BorderValues, ltn: BorderValues): BorderValues {
  return lta.map((mw, border) => Math.max(0, mw - ltn[border] + ltn[reverseOf(border)]));
}

/** The rows that limit the market: their places, and their domain before nominations. */
export function constrainingRows({ region, ptdf, rows }: ParametersBeforeNominations) {
  const places = range(rows.length).filter((row) => rows[row].cnec);
  const all = { region, ptdf, ids: rows.map(({ id }) => id), ram: Float64Array.from(rows, ({ ram }) => ram) };
  return { places, domain: withRows(all, places) };
}
