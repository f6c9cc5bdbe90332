import type { Contingency } from '../contingency';
import type { Gsk } from '../gsk';
import type { SlackRule } from '../slack';

export interface AcOptions {
  readonly slackRule: SlackRule;
  readonly reactiveLimits: boolean;
}

export interface AcRequest {
  readonly contingency?: Contingency;
  /** Active power added over each key's nodes that remain in the main island. */
  readonly shifts?: readonly { readonly gsk: Gsk; readonly mw: number }[];
  /** A nearby solution over the same nodes. It saves time, and does not change the answer. */
  readonly start?: AcSolution;
}

/** Into a branch at one end. */
export interface AcFlow {
  readonly pMw: number;
  readonly qMvar: number;
  /** That end's voltage. It is 1 at a dead node, so that a current worked out from it is zero. */
  readonly vPu: number;
}

export interface AcSolution {
  readonly converged: true;
  readonly iterations: number;
  /** By node; NaN where no slack reaches. */
  readonly vPu: Float64Array;
  readonly angleDeg: Float64Array;
  /** Zero for a branch that is open, tripped or cut off. */
  flows(branch: number): readonly [from: AcFlow, to: AcFlow];
}

/** The worst mismatch at the point that came nearest to a solution. */
export interface AcFailure {
  readonly converged: false;
  readonly worstMismatchMva: number;
  readonly node: number;
}
