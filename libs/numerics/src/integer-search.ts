import type { IntegerOutcome, IntegerSearch } from './mip';
import { valueOf } from './programme';
import type { Programme, Solution, Term } from './programme';

const WHOLE = 1e-6;

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= WHOLE;
}

/** A first solution: round the binaries that are nearest to whole, solve again, and so on. */
function dive(programme: Programme, objective: readonly Term[], relaxed: Solution): Solution | undefined {
  return programme.temporarily(() => {
    for (let current = relaxed; ;) {
      const { values } = current;
      const open = programme.binaries
        .filter((variable) => !isWhole(values[variable]))
        .sort((a, b) => values[b] - values[a]);
      if (open.length === 0) return current;
      const batch = open.slice(0, Math.ceil(open.length / 4));
      const roundings = [(variable: number) => Math.round(values[variable]), () => 0, () => 1];
      let next: Solution | undefined;
      for (const rounded of roundings) {
        for (const variable of batch) programme.fix(variable, rounded(variable));
        const outcome = programme.minimise(objective);
        if (typeof outcome !== 'string' && (next = outcome)) break;
      }
      if (!next) return undefined;
      current = next;
    }
  });
}

/** The binaries of `values`, with the best of everything else on all constraints. */
function completed(programme: Programme, objective: readonly Term[], values: Float64Array): Solution | undefined {
  const outcome = programme.temporarily(() => {
    for (const variable of programme.binaries) programme.fix(variable, Math.round(values[variable]));
    return programme.minimise(objective);
  });
  return typeof outcome === 'string' ? undefined : outcome;
}

/** Minimises with the binaries whole. The search is repeated while its solution needs lazy constraints. */
export function searchIntegers(
  programme: Programme,
  objective: readonly Term[],
  search: IntegerSearch,
): IntegerOutcome | 'infeasible' {
  const relaxed = programme.minimise(objective);
  if (typeof relaxed === 'string') return 'infeasible';
  let best = (search.start && completed(programme, objective, search.start)) ?? dive(programme, objective, relaxed);
  let bound = relaxed.objective;
  for (let latest = relaxed.values; ;) {
    const isClosed = best !== undefined && valueOf(objective, best.values) - bound <= search.gap;
    if (isClosed || search.budget.seconds <= 0) return { values: best?.values, bound, isFinished: isClosed };
    programme.separate(latest, true);
    const outcome = programme.branchAndCut(objective, { ...search, start: best?.values });
    if (outcome === 'infeasible') return best ? { values: best.values, bound, isFinished: false } : outcome;
    bound = Math.max(bound, outcome.bound);
    const lacksRows = outcome.values !== undefined && programme.separate(outcome.values);
    const found = outcome.values && completed(programme, objective, outcome.values);
    if (found && (!best || found.objective < best.objective)) best = found;
    if (!outcome.values || !lacksRows) return { values: best?.values, bound, isFinished: outcome.isFinished };
    latest = outcome.values;
  }
}
