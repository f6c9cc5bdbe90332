/** A border's part of its corridor's TTC, after the margin (SEE balancing methodology, Art. 9(6) and (7)). */
export function splitNtc(ttc: number | null, reliabilityMargin: number, splittingFactor: number): number {
  return ttc === null ? 0 : splittingFactor * Math.max(0, ttc - reliabilityMargin);
}

/** What an NTC leaves after the net allocation or nomination (Art. 9(8) to (10)). */
export function availableOf(ntc: number, netUsed: number): number {
  return Math.max(0, ntc - netUsed);
}
