import type { BorderValues } from '@tieline/market';
import type { Constraint, Term, Variable } from '@tieline/numerics';
import type { Limit } from '../market';

/** What balancing takes of the capacity. */
export interface ReserveUse {
  /** For each border, the MW allocated to all products together. */
  readonly allocated: readonly Variable[];
  /** The limit of an NTC border, or for null of the domain. An allocation that is made already has none. */
  readonly limitOn?: (border: number | null) => Limit;
}

/** A rise of the limit of an NTC border, or for null of the domain. */
export interface Rise {
  readonly border: number | null;
  readonly limitPercent: number;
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
  limits(): Iterable<readonly [string, EnergyLimit]>;
  readonly rises: readonly Rise[];
  /** The net exchange of each border that has one of its own: by an NTC, or over an HVDC link. */
  readonly exchanges: readonly (readonly Term[] | undefined)[];
  /** Adds what energy would lose by 1 MW more of allocation on each border (HCZCA methodology, Art. 11 and 18). */
  addEnergyValues(duals: Float64Array, values: BorderValues): void;
}

/** A flow-based domain and NTC borders side by side. */
export function joinNetworks(first: NetworkModel, second: NetworkModel): NetworkModel {
  return {
    netPositions: second.netPositions.map((terms, hub) => [...(first.netPositions[hub] ?? []), ...terms]),
    limits: () => [...first.limits(), ...second.limits()],
    rises: [...first.rises, ...second.rises],
    exchanges: [...first.exchanges, ...second.exchanges.slice(first.exchanges.length)],
    addEnergyValues: (duals, values) => [first, second].forEach((part) => part.addEnergyValues(duals, values)),
  };
}
