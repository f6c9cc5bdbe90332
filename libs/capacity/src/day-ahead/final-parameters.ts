import { netPositionsOf, range, reverseOf } from '@tieline/market';
import type { BorderValues } from '@tieline/market';
import { extractAtcs } from '../domain/atc-extraction';
import type { Extraction } from '../domain/atc-extraction';
import { flowOn, withRows } from '../domain/domain';
import type { FlowBasedDomain } from '../domain/domain';
import type { LtaInclusion, ParametersBeforeNominations } from './before-nominations';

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

export interface FallbackAtcInputs {
  readonly beforeNominations: FlowBasedDomain;
  readonly lta: BorderValues;
  readonly ltn: BorderValues;
  readonly ltaInclusion: LtaInclusion;
}

/** ATCs for the fallback of the market coupling (Art. 23(5) and (5a)). Every positive PTDF counts, however small. */
export function fallbackAtcs({ beforeNominations, lta, ltn, ltaInclusion }: FallbackAtcInputs): Extraction {
  // Without any inclusion the LTAs need not fit the domain, so the iteration cannot start from them.
  const start = ltaInclusion === 'margin' ? lta : undefined;
  const { atcs, limiting } =
    ltaInclusion === 'extended' ? { atcs: lta, limiting: [] } : extractAtcs(beforeNominations, { start });
  return { atcs: lessNominations(atcs, ltn), limiting };
}

export function lessNominations(capacities: BorderValues, ltn: BorderValues): BorderValues {
  return capacities.map((mw, border) => Math.max(0, mw - ltn[border]));
}
