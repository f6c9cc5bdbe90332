import type { Contingency, Network } from '@tieline/grid';
import { tradingHubs } from '@tieline/market';
import type { Region } from '@tieline/market';

/** A critical network element with a contingency (Core day-ahead methodology, Art. 5). */
export interface Cnec {
  readonly id: string;
  /** Its place in `Network.branches`. */
  readonly branch: number;
  /** 1 if the flow from the branch's first node is limited, -1 for the opposite one. */
  readonly sign: 1 | -1;
  readonly contingency?: Contingency;
  /** After a contingency, `outage` sees the preventive actions only, and `curative` the curative ones too. */
  readonly instant: 'preventive' | 'outage' | 'curative';
  readonly fmax: number;
  readonly frm: number;
  /** In percent of Fmax. */
  readonly minRamFactor: number;
  /** It may limit the market. An MNEC may not, nor may an element that validation has yet to add (Art. 20(6), (6a)). */
  readonly mayConstrain: boolean;
  /** The zone of the technical counterparty that defines it, which then counts in Eq. 5 (Art. 11(7a)). */
  readonly counterparty?: string | null;
  /** Why it constrains in intraday whatever its PTDFs (Core intraday methodology, Art. 6(4)). */
  readonly justification?: string | null;
}

/** It joins two zones, or ends at an X-node (Art. 2(14)). */
export function isCrossZonal({ nodes, branches }: Network, branch: number): boolean {
  const [first, second] = [nodes[branches[branch].from].zone, nodes[branches[branch].to].zone];
  return first !== second || first === null;
}

/** The id of the contingency whose curative actions a CNEC sees, if any. */
export function curativeStageOf({ instant, contingency }: Cnec): string | null {
  return instant === 'curative' && contingency ? contingency.id : null;
}

/** Art. 8(10)(b). */
export const DEFAULT_FRM_SHARE = 0.1;

/** Art. 17(9), in percent. */
export const DEFAULT_MIN_RAM_FACTOR = 70;

/** A CNEC at or below this maximum zone-to-zone PTDF does not limit the market (Art. 15(1)). */
const PTDF_THRESHOLD = 0.05;

/** MW for each ampere at a voltage in kV, with a power factor of 1 (Art. 6(2), Eq. 1). */
export function megawattsPerAmpere(kv: number): number {
  return (Math.sqrt(3) * kv) / 1000;
}

/** For a region, the function that gives a row's maximum zone-to-zone PTDF (Art. 11(5), Eq. 5). */
export function maxZoneToZonePtdfIn(region: Region): (ptdf: Float64Array, ofCounterparty?: number) => number {
  const trading = tradingHubs(region);
  const overLinks = region.borders.flatMap(({ source, sink, link }) => (link ? [{ source, sink, ...link }] : []));
  return (ptdf, ofCounterparty) => {
    let [lowest, highest] = [ofCounterparty ?? Infinity, ofCounterparty ?? -Infinity];
    for (const hub of trading) {
      lowest = Math.min(lowest, ptdf[hub]);
      highest = Math.max(highest, ptdf[hub]);
    }
    let largest = highest - lowest;
    for (const { source, sink, sending, receiving } of overLinks) {
      const cable = ptdf[sending] - ptdf[receiving];
      largest = Math.max(largest, Math.abs(ptdf[source] - ptdf[sink] - cable), Math.abs(cable));
    }
    return largest;
  };
}

/** Rounding must not lift a PTDF of exactly 5 % over the threshold. */
export function limitsTheMarket({ mayConstrain }: Cnec, maxZoneToZonePtdf: number): boolean {
  return mayConstrain && maxZoneToZonePtdf > PTDF_THRESHOLD + 1e-12;
}
