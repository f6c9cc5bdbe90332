import type { Setting } from '@tieline/grid';
import type { Place } from '@tieline/market';
import type { Cnec } from '../cnec';

export interface TapRange {
  readonly branch: number;
  readonly min: number;
  readonly max: number;
  /** How far the tap may move from that of the previous instant, down and up. */
  readonly change?: readonly [min: number, max: number];
}

/** A non-costly remedial action, whose parts are applied together (Core day-ahead methodology, Art. 10(7)). */
export interface RemedialAction {
  readonly id: string;
  readonly at?: Place;
  readonly switching: readonly Setting[];
  readonly psts: readonly TapRange[];
  /** The parallel PSTs of one group all stay, or all take the same tap. */
  readonly group?: string | null;
  readonly preventive: boolean;
  /** The ids of the contingencies after which it is curative. */
  readonly curativeAfter: 'any' | readonly string[];
}

/** A CNEC or MNEC with its part in the optimisation. */
export interface NraoCnec extends Cnec {
  readonly inObjective: boolean;
  readonly isMnec: boolean;
  readonly loopFlowLimit: number | null;
}

export interface NraoSettings {
  readonly objective: 'relative' | 'absolute';
  readonly mnecAllowance: number;
  readonly loopFlowTolerance: number;
  readonly maxCurative?: number | null;
  /** What each action must add to the objective. */
  readonly minImpact: number;
  readonly search: 'best' | 'greedy';
  /** A multiple of the standard amount of work. */
  readonly budget: number;
}

/** An action as it is chosen. */
export interface AppliedAction<Action extends RemedialAction = RemedialAction> {
  readonly action: Action;
  /** Null for a preventive one. */
  readonly contingency: string | null;
  readonly settings: readonly Setting[];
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

/** Art. 10(5): what the minimum RAM leaves to loop flows. */
export function defaultLoopFlowLimit({ fmax, frm, minRamFactor }: Pick<Cnec, 'fmax' | 'frm' | 'minRamFactor'>): number {
  return (1 - minRamFactor / 100) * fmax - frm;
}
