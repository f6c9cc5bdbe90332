import { holdOptimum, searchIntegers, valueOf } from '@tieline/numerics';
import type { IntegerOutcome, IntegerSearch, Programme, Solution, Term } from '@tieline/numerics';
import { sumOfVariables } from './aims';
import type { Aims } from './aims';
import { excludeChoice, priceBlocks } from './energy-blocks';
import type { SearchOptions, SearchReport } from './market';
import type { Minimum } from './model/bid-decisions';

/** One point of the limit can be worth millions, so an aim is held this tightly while the next is searched. */
const HELD_WITHIN = 1e-7;
/** So many choices of energy blocks are ruled out one by one. After that, a block that loses is dropped for good. */
const MOST_EXCLUDED_CHOICES = 30;

export interface Cleared extends SearchReport {
  readonly values: Float64Array;
  /** An optimum of the welfare problem as the programme now stands, whose duals are the prices. */
  readonly priced: Solution;
}

/** Each aim is solved among the optima of those before it. */
function inOrder(programme: Programme, aims: readonly (readonly Term[])[]): Solution | undefined {
  let best: Solution | undefined;
  for (const aim of aims) {
    if (best) holdOptimum(programme, best);
    const outcome = best ? programme.optimum(aim) : programme.minimise(aim);
    if (typeof outcome === 'string') return undefined;
    best = outcome;
  }
  return best;
}

function withoutLastResorts<Result>(programme: Programme, { lastResorts }: Aims, work: () => Result): Result {
  return programme.temporarily(() => {
    for (const variable of lastResorts.flat()) programme.fix(variable, 0);
    return work();
  });
}

/** All aims, once the binaries are fixed. */
function solveAims(programme: Programme, aims: Aims): Solution | undefined {
  const rest = [aims.cost, ...aims.tieBreakers];
  return (
    withoutLastResorts(programme, aims, () => inOrder(programme, rest)) ??
    programme.temporarily(() => inOrder(programme, [...aims.lastResorts.map(sumOfVariables), ...rest]))
  );
}

/** The aims up to welfare, with the binaries whole. The bound is on the cost. */
function chooseBids(programme: Programme, aims: Aims, search: IntegerSearch): IntegerOutcome | 'infeasible' {
  const ordinary = withoutLastResorts(programme, aims, () => searchIntegers(programme, aims.cost, search));
  if (aims.lastResorts.length === 0 || (ordinary !== 'infeasible' && ordinary.values)) return ordinary;
  const sums = aims.lastResorts.map((variables) => programme.addConstraint(sumOfVariables(variables), {}));
  return programme.temporarily(() => {
    let earlier: Partial<IntegerOutcome> = { isFinished: true };
    for (const [at, variables] of aims.lastResorts.entries()) {
      const aim = sumOfVariables(variables);
      const outcome = searchIntegers(programme, aim, { ...search, gap: HELD_WITHIN, start: earlier.values });
      if (outcome === 'infeasible') return outcome;
      // The time is up. The search below still gives the bound, which must be on the cost.
      if (!outcome.values) {
        earlier = { ...earlier, isFinished: false };
        break;
      }
      programme.constraints.upper[sums[at]] = valueOf(aim, outcome.values) + HELD_WITHIN;
      earlier = { ...outcome, isFinished: earlier.isFinished && outcome.isFinished };
    }
    const last = searchIntegers(programme, aims.cost, { ...search, start: earlier.values });
    return last === 'infeasible' ? last : { ...last, isFinished: last.isFinished && earlier.isFinished === true };
  });
}

/**
 * Clears the MTUs of one programme. No energy block of `energyMinimums` is accepted at a loss. Undefined if there is
 * no outcome.
 */
export function clear(
  programme: Programme,
  aims: Aims,
  energyMinimums: readonly Minimum[],
  {
    gapEur,
    budget,
    hours,
    ...structure
  }: SearchOptions & Pick<IntegerSearch, 'parts' | 'ladders'> & { readonly hours: number },
): Cleared | undefined {
  let proof: Omit<IntegerOutcome, 'values'> | undefined;
  for (let round = 0, hasDropped = false; ; round++) {
    const choice =
      programme.binaries.length > 0
        ? chooseBids(programme, aims, { gap: gapEur / hours, budget, ...structure })
        : undefined;
    if (choice === 'infeasible') return undefined;
    if (!hasDropped) proof = choice;
    const restore = programme.checkpoint();
    for (const variable of programme.binaries) programme.fix(variable, Math.round(choice?.values?.[variable] ?? 0));
    const values = solveAims(programme, aims)?.values;
    if (!values) return undefined;
    for (const variable of aims.lastResorts.flat()) programme.fix(variable, values[variable]);
    const { priced, loser } = priceBlocks(programme, aims.cost, energyMinimums);
    if (!loser) {
      const gap = proof ? Math.max(0, hours * (valueOf(aims.cost, values) - proof.bound)) : 0;
      return { values, priced, gapEur: gap, isFinished: (proof?.isFinished ?? true) && !hasDropped };
    }
    restore();
    hasDropped ||= round >= MOST_EXCLUDED_CHOICES || budget.seconds <= 0;
    if (hasDropped) programme.fix(loser.taken, 0);
    else excludeChoice(programme, energyMinimums, values);
  }
}
