/** Core day-ahead methodology, Art. 18(1a). The hull of the extended approach is in `domain/hull.ts`. */
export type LtaInclusion = 'extended' | 'margin' | 'none';

/** Margin for LTA inclusion (Art. 18, Eq. 18). `ltaFlow` is the most that the LTAs add to the flow F0,Core. */
export function ltaMarginOf(ramWithoutLtaMargin: number, ltaFlow: number): number {
  return Math.max(ltaFlow - ramWithoutLtaMargin, 0);
}
