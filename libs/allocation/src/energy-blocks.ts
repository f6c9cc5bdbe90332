import type { Programme, Term } from '@tieline/numerics';
import type { Minimum } from './model/bid-decisions';

const LEAST_LOSS_EUR = 1e-4;

/**
 * Prices exist at which no energy block loses exactly if the market would keep them all without their minimums.
 * Leaves the minimums relaxed, so that the duals are such prices.
 */
export function priceBlocks(programme: Programme, cost: readonly Term[], minimums: readonly Minimum[]) {
  const bound = programme.optimum(cost);
  if (minimums.length === 0) return { priced: bound };
  for (const { constraint } of minimums) programme.constraints.lower[constraint] = -Infinity;
  const priced = programme.optimum(cost);
  const gain = cost.reduce(
    (sum, [variable, price]) => sum + price * (bound.values[variable] - priced.values[variable]),
    0,
  );
  const dropOf = ({ accepted, taken, mw }: Minimum) => bound.values[taken] - priced.values[accepted] / mw;
  const worst = minimums.reduce((a, b) => (dropOf(b) > dropOf(a) ? b : a));
  return { priced, loser: gain > LEAST_LOSS_EUR && dropOf(worst) > 0 ? worst : undefined };
}

/** Rules out this set of blocks, and no other. */
export function excludeChoice(programme: Programme, minimums: readonly Minimum[], values: Float64Array): void {
  const switches = [...new Set(minimums.map(({ taken }) => taken))];
  const taken = switches.filter((variable) => values[variable] > 0.5);
  const terms = switches.map((variable): Term => [variable, taken.includes(variable) ? 1 : -1]);
  programme.addConstraint(terms, { upper: taken.length - 1 });
}
