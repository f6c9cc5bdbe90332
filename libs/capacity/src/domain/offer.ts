import { Programme } from '@tieline/numerics';
import type { Constraint, Solution, Solver, Term, Variable } from '@tieline/numerics';
import type { CrossZonalCapacity } from './domain';
import { addBalancedPositions, addLtaExchanges, flowTerms } from './hull';

/** Stands for a capacity without a bound. */
export const UNBOUNDED_MW = 1e6;
const ZERO_DUAL = 1e-9;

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
    const share = programme.addVariable({ lower: flowBased && !lta ? 1 : 0, upper: flowBased ? 1 : 0 });
    const parts = region.hubs.map((): Term[] => []);
    const limits: [id: string, constraint: Constraint][] = [];
    if (flowBased) {
      const own = addBalancedPositions(programme, region);
      own.forEach((variable, hub) => parts[hub].push([variable, 1]));
      flowBased.ram.forEach((ram, row) => {
        const terms: Term[] = [...flowTerms(flowBased, row, own), [share, -ram]];
        limits.push([flowBased.ids[row], programme.addConstraint(terms, { upper: 0 })]);
      });
    }
    if (lta) {
      const bounded = lta.map((mw) => Math.min(mw, UNBOUNDED_MW));
      addLtaExchanges(programme, { region, lta: bounded }, share, parts).forEach((constraint, border) =>
        limits.push([borderId(region.borders[border]), constraint]),
      );
    }
    const positions = parts.map((terms) => {
      const position = programme.addFreeVariable();
      programme.addEquation([...terms, [position, -1]]);
      return position;
    });
    const limitsOf = ({ duals, values }: Solution) => {
      // A domain without any share in the solution has all its rows at their bound of zero, and limits nothing.
      const [first, end] = [
        flowBased && values[share] < ZERO_DUAL ? flowBased.ids.length : 0,
        flowBased && values[share] > 1 - ZERO_DUAL ? flowBased.ids.length : limits.length,
      ];
      return limits.slice(first, end).flatMap(([id, row]) => (Math.abs(duals[row]) > ZERO_DUAL ? [id] : []));
    };
    return work({ programme, positions, limitsOf });
  });
}
