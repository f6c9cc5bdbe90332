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
