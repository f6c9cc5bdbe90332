/*
 * Choosing among the optima of a linear programme, by complementary slackness.
 *
 * Primal: a solution is optimal exactly if whatever has a non-zero dual stays at its bound.
 * Dual:   the optimal duals are the duals of the cone of directions that are feasible at an optimum. If the
 *         right-hand sides of some constraints are -1 in that cone, its duals have the least sum over them.
 */
import type { BoundLists, Constraint, Programme, Solution, Term } from './programme';

const ZERO_DUAL = 1e-7;
const AT_BOUND = 1e-6;

function pinPriced({ lower, upper }: BoundLists, duals: Float64Array): void {
  for (let index = 0; index < duals.length; index++) {
    if (duals[index] > ZERO_DUAL && Number.isFinite(lower[index])) upper[index] = lower[index];
    if (duals[index] < -ZERO_DUAL && Number.isFinite(upper[index])) lower[index] = upper[index];
  }
}

/** Confines the programme to the solutions that are as good as `optimum`, so that the next aim only breaks ties. */
export function holdOptimum(programme: Programme, optimum: Solution): void {
  pinPriced(programme.variables, optimum.reducedCosts);
  pinPriced(programme.constraints, optimum.duals);
}

function keepActive({ lower, upper }: BoundLists, values: Float64Array): void {
  for (let index = 0; index < values.length; index++) {
    lower[index] = values[index] - lower[index] <= AT_BOUND ? 0 : -Infinity;
    upper[index] = upper[index] - values[index] <= AT_BOUND ? 0 : Infinity;
  }
}

/** Turns the programme into the cone at `optimum`. Its duals are then all the optimal duals, and no others. */
export function narrowToCone(programme: Programme, optimum: Solution): void {
  programme.separators = [];
  keepActive(programme.variables, optimum.values);
  keepActive(programme.constraints, optimum.activities);
}

/** In a cone: the solution whose duals of `priced` have the least or greatest sum, if that sum has a bound. */
export function extremeDuals(
  programme: Programme,
  objective: readonly Term[],
  priced: readonly Constraint[],
  extreme: 'least' | 'greatest',
): Solution | undefined {
  const shift = extreme === 'least' ? -1 : 1;
  for (const constraint of priced) {
    programme.constraints.lower[constraint] += shift;
    programme.constraints.upper[constraint] += shift;
  }
  const outcome = programme.minimise(objective);
  return typeof outcome === 'string' ? undefined : outcome;
}
