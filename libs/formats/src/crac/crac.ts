import type { Place } from '@tieline/market';
import type { Interval } from '../xml';

/** The Core CRAC names a branch by its nodes, and limits the flow from `from`. The JSON CRAC names its id. */
export type BranchReference =
  | { readonly from: string; readonly to: string; readonly order?: string; readonly elementName?: string }
  | { readonly id: string };

export function describeBranch(branch: BranchReference): string {
  return 'id' in branch
    ? branch.id
    : `${branch.from.padEnd(8)} ${branch.to.padEnd(8)} ${branch.order ?? branch.elementName}`;
}

export interface CracContingency {
  readonly id: string;
  readonly name?: string;
  readonly eic?: string;
  readonly branches: readonly BranchReference[];
  /** The ends of HVDC links, which lose all their lines. */
  readonly busbars: readonly string[];
  /** Converters inside a zone, which lose their injection. */
  readonly converters: readonly string[];
}

/** One side of a flow's range: `sign * flow <= value`. */
export interface CracLimit {
  readonly sign: 1 | -1;
  readonly value: number;
  /** A factor is a fraction of the grid's Imax. */
  readonly unit: 'MW' | 'A' | 'factor';
  /** The voltage that amperes are meant at, where the CRAC says. */
  readonly kv?: number;
}

export interface CracCnec {
  readonly id: string;
  readonly at: Place;
  readonly interval?: Interval;
  readonly branch: BranchReference;
  readonly contingency?: CracContingency;
  readonly instant: 'preventive' | 'outage' | 'curative';
  /** It is a CNEC; it is an MNEC. Both can hold. */
  readonly optimised: boolean;
  readonly monitored: boolean;
  readonly limits: readonly CracLimit[];
  readonly frm?: number;
  readonly minRamFactor?: number;
  readonly tso?: string;
  readonly name?: string;
  readonly eic?: string;
  readonly imaxType?: 'fixed' | 'seasonal' | 'dynamic';
  readonly adjustments: readonly { readonly kind: 'cva' | 'iva'; readonly mw: number; readonly detail?: string }[];
}

/** Taps, as the CRAC orients the PST. Each pair is a lowest and a highest value, and all of them hold together. */
export interface CracTapRange {
  readonly branch: BranchReference;
  readonly absolute: readonly TapBounds[];
  readonly fromInitial: readonly TapBounds[];
  readonly fromPrevious: readonly TapBounds[];
}

export type TapBounds = readonly [min: number, max: number];

export interface CracAction {
  readonly id: string;
  readonly at: Place;
  readonly interval?: Interval;
  readonly tso?: string;
  readonly switching: readonly { readonly branch: BranchReference; readonly closed: boolean }[];
  readonly psts: readonly CracTapRange[];
  readonly group?: string;
  readonly preventive: boolean;
  readonly curativeAfter: 'any' | readonly string[];
  /** What it does that is not modelled. Such an action is left out. */
  readonly unsupported?: string;
}

/** Critical elements, contingencies and remedial actions, whichever format they came in. */
export interface Crac {
  readonly interval?: Interval;
  readonly cnecs: readonly CracCnec[];
  readonly actions: readonly CracAction[];
}
