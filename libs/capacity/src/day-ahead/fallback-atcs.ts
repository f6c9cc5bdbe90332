import type { BorderValues } from '@tieline/market';
import { extractAtcs } from '../domain/atc-extraction';
import type { Extraction } from '../domain/atc-extraction';
import type { FlowBasedDomain } from '../domain/domain';
import type { LtaInclusion } from './lta-inclusion';

export interface FallbackAtcInputs {
  readonly beforeNominations: FlowBasedDomain;
  readonly lta: BorderValues;
  readonly ltn: BorderValues;
  readonly ltaInclusion: LtaInclusion;
}

/** ATCs for the fallback of the market coupling (Core day-ahead methodology, Art. 23(5) and (5a)). Every positive PTDF counts, however small. */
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
