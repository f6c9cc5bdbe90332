/** No CNEC offers less than this share of Fmax to the region (Core day-ahead methodology, Art. 17(7)). */
const REGIONAL_FLOOR_SHARE = 0.2;

export interface CnecFlows {
  readonly fmax: number;
  readonly frm: number;
  readonly fcore: number;
  readonly fuaf: number;
  /** In percent of Fmax. */
  readonly minRamFactor: number;
}

/** The least RAM that a CNEC must offer, in MW (Art. 17, Eq. 13 and paragraph 7). */
export function minimumRam({ fmax, fuaf, minRamFactor }: Omit<CnecFlows, 'frm' | 'fcore'>): number {
  return Math.max((minRamFactor / 100) * fmax - fuaf, REGIONAL_FLOOR_SHARE * fmax);
}

/** Adjustment for minimum RAM, in MW (Art. 17, Eq. 15). */
export function minimumRamAdjustment(flows: CnecFlows): number {
  return Math.max(minimumRam(flows) - (flows.fmax - flows.frm - flows.fcore), 0);
}
