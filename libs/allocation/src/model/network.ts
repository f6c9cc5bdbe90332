import type { Constraint, Term, Variable } from '@tieline/numerics';

/** What balancing takes of the capacity, and how much it may take (HCZCA methodology, Art. 17(1)). */
export interface ReserveUse {
  /** For each border, the MW allocated to all products together. */
  readonly allocated: readonly Variable[];
  readonly limitPercent: number;
  readonly maxLimitPercent: number;
}

/** A rise of the limit above `limitPercent`. */
export interface Rise {
  readonly variable: Variable;
  readonly percentPerUnit: number;
}

/** A limit on energy. */
export interface EnergyLimit {
  readonly constraint: Constraint;
  /** How much of one more MW reaches the constraint: in a hull, each domain counts by its share only. */
  readonly weightIn?: (values: Float64Array) => number;
}

/** The part of a model that stands for cross-zonal capacity. */
export interface NetworkModel {
  /** For each hub, the terms of its net position. */
  readonly netPositions: readonly (readonly Term[])[];
  /** The limits on energy under their names. Rows of a domain join as they are needed. */
  readonly limits: ReadonlyMap<string, EnergyLimit>;
  readonly rises: readonly Rise[];
  /** On NTCs, each border's net exchange. */
  readonly exchanges?: readonly Term[];
}
