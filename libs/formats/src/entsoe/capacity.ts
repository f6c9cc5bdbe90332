import type { Warn } from '@tieline/market';
import type { XmlElement } from '../xml';
import { businessOf, requireMegawatts, seriesOf } from './codes';
import { pointsOf, seriesFault } from './periods';
import type { Span } from './periods';

export const BUSINESS_OF_CAPACITY = { ntc: 'A27', atc: 'A26', reserved: 'C88' } as const;
export type CapacityKind = keyof typeof BUSINESS_OF_CAPACITY;
const KINDS = Object.keys(BUSINESS_OF_CAPACITY) as CapacityKind[];

export interface CapacityPoint {
  readonly kind: CapacityKind;
  readonly from: string;
  readonly to: string;
  readonly mw: number;
}

/** A Capacity_MarketDocument, or the Transparency Platform's Publication_MarketDocument with the same series. */
export function readCapacities(document: XmlElement, warn: Warn): Span<CapacityPoint>[] {
  return seriesOf(document, warn).flatMap((series) => {
    const business = businessOf(series);
    const kind = KINDS.find((own) => BUSINESS_OF_CAPACITY[own] === business);
    if (!kind)
      throw seriesFault(series, `its business type is "${business}", not A27 (NTC), A26 (ATC) or C88 (reserved)`);
    requireMegawatts(series);
    const [from, to] = ['out_Domain.mRID', 'in_Domain.mRID'].map((name) => series.child(name).value);
    return pointsOf(series).map((span) => ({
      ...span,
      value: { kind, from, to, mw: span.value.child('quantity').number() },
    }));
  });
}
