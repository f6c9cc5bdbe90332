import type { Cnec } from '../cnec';
import { relativeMargin } from './margins';
import type { CnecFlows } from './plan-flows';
import type { NraoCnec, NraoSettings } from './problem';

/** The objective where no CNEC counts. No relative margin comes near it. */
export const UNLIMITED = 5e6;
/** A CNEC that breaks a limit is worth this, less its excess. */
export const BREACH = -1e9;
/** Rounding must not make doing nothing break a limit. */
export const ROUNDING_MW = 1e-6;

/** What a CNEC asks of a plan. A limit that does not apply is infinite. */
export interface CnecLimits {
  readonly inObjective: boolean;
  readonly leastMargin: number;
  readonly largestLoopFlow: number;
}

/** The loop flow threshold of Core day-ahead methodology, Art. 10(5): what the minimum RAM leaves to loop flows. */
export function defaultLoopFlowLimit({ fmax, frm, minRamFactor }: Pick<Cnec, 'fmax' | 'frm' | 'minRamFactor'>): number {
  return (1 - minRamFactor / 100) * fmax - frm;
}

/** Art. 16(3)(d)(vi) and (vii). Both limits count from the flows without any action. */
export function limitsOf(cnec: NraoCnec, initial: CnecFlows, settings: NraoSettings): CnecLimits {
  const loopFlow = Math.max(cnec.loopFlowLimit ?? Infinity, Math.abs(initial.loopFlow));
  return {
    inObjective: cnec.inObjective,
    leastMargin: cnec.isMnec ? Math.min(0, initial.margin - settings.mnecAllowance) - ROUNDING_MW : -Infinity,
    largestLoopFlow: loopFlow + settings.loopFlowTolerance + ROUNDING_MW,
  };
}

/** What a CNEC allows the objective to be, where the PSTs add `shifted` to its flow. */
export function worthOf(flows: CnecFlows, limits: CnecLimits, shifted: number): number {
  const margin = flows.margin - shifted;
  const excess = Math.max(limits.leastMargin - margin, Math.abs(flows.loopFlow + shifted) - limits.largestLoopFlow);
  if (excess > 10 * ROUNDING_MW) return BREACH - excess;
  return limits.inObjective ? Math.min(UNLIMITED, relativeMargin(margin, flows.divisor)) : UNLIMITED;
}
