import type { NetPositions } from '@tieline/market';
import { Programme } from '@tieline/numerics';
import type { Constraint, Solution, Solver, Term, Variable } from '@tieline/numerics';
import type { CrossZonalCapacity } from './domain';
import { addHull } from './hull';

/** Stands for a capacity without a bound. */
export const UNBOUNDED_MW = 1e6;
const ZERO_DUAL = 1e-9;

/** Published net positions are rounded, so a point counts as inside within this. */
export const TOLERANCE_MW = 0.5;

/** The net positions that a capacity offers, in a programme that can name what limits them. */
export interface Offer {
  readonly programme: Programme;
  /** By hub. */
  readonly positions: readonly Variable[];
  /** The rows, and the borders as `A->B`, that hold a solution back. */
  limitsOf(solution: Solution): string[];
}

export function borderId({ from, to }: { readonly from: string; readonly to: string }): string {
  return `${from}->${to}`;
}

/** The flow-based domain, the bilateral one, or the hull of the two. */
export function withOffer<Result>(
  { region, flowBased, lta }: CrossZonalCapacity,
  solver: Solver,
  work: (offer: Offer) => Result,
): Result {
  return Programme.with(solver, (programme) => {
    const bounded = lta?.map((mw) => Math.min(mw, UNBOUNDED_MW));
    const { positions, share, rows, borders } = addHull(programme, { region, flowBased, lta: bounded });
    const limitsOf = ({ duals, values }: Solution) => {
      const binds = (constraint: Constraint) => Math.abs(duals[constraint]) > ZERO_DUAL;
      // A domain without any share in the solution has all its limits at their bound of zero, and limits nothing.
      const ofRows = values[share] < ZERO_DUAL ? [] : (flowBased?.ids ?? []).filter((_, row) => binds(rows[row]));
      const ofBorders =
        values[share] > 1 - ZERO_DUAL ? [] : region.borders.filter((_, at) => lta && binds(borders[at]));
      return [...ofRows, ...ofBorders.map(borderId)];
    };
    return work({ programme, positions, limitsOf });
  });
}

/** The least that some hub's net position must move to reach the capacity. A NaN is free. Undefined if it is empty. */
export function distanceTo(capacity: CrossZonalCapacity, given: NetPositions, solver: Solver) {
  return withOffer(capacity, solver, (offer) => {
    const { programme, positions } = offer;
    const distance = programme.addVariable();
    given.forEach((mw, hub) => {
      for (const sign of Number.isNaN(mw) ? [] : [1, -1]) {
        const terms: Term[] = [[positions[hub], sign]];
        programme.addConstraint([...terms, [distance, -1]], { upper: sign * mw });
      }
    });
    const outcome = programme.minimise([[distance, 1]]);
    if (typeof outcome === 'string') return undefined;
    const nearest = Float64Array.from(positions, (variable) => outcome.values[variable]);
    return { mw: outcome.objective, nearest, limits: offer.limitsOf(outcome) };
  });
}
