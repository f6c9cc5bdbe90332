import type { IntegerOutcome, IntegerSearch } from './mip';
import { valueOf } from './programme';
import type { Programme, Solution, Term } from './programme';

const WHOLE = 1e-6;
const SHARE_FOR_PARTS = 0.7;
/** With fewer binaries than this, the search of the whole is quick enough. */
const BINARIES_FOR_PARTS = 200;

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

/**
 * An optimum climbs a ladder in the order of its costs, and each rung costs its reduced cost over the relaxation. So the
 * rungs beyond those that use up `slack` stay where they are.
 */
function fixFarRungs(
  programme: Programme,
  { values, reducedCosts }: Solution,
  slack: number,
  { ladders = [] }: IntegerSearch,
): void {
  const { lower, upper } = programme.variables;
  for (const ladder of ladders) {
    for (const side of [1, -1]) {
      const rungs = ladder
        .filter(([variable, sign]) => side * sign * reducedCosts[variable] > 0)
        .map(([variable]) => variable);
      let spent = 0;
      for (const rung of rungs.sort((a, b) => Math.abs(reducedCosts[a]) - Math.abs(reducedCosts[b]))) {
        if (spent > slack) programme.fix(rung, values[rung]);
        else spent += Math.abs(reducedCosts[rung]) * (upper[rung] - lower[rung]);
      }
    }
  }
}

/** Searches one part after another, with all the others held where they are. */
function improvedByParts(
  programme: Programme,
  objective: readonly Term[],
  start: Solution,
  search: IntegerSearch,
): Solution {
  const { parts = [], budget } = search;
  const seconds = (SHARE_FOR_PARTS * budget.seconds) / parts.length;
  let { values } = start;
  for (const [at, first] of parts.entries()) {
    const own = { seconds };
    const end = parts.at(at + 1) ?? Infinity;
    const outcome = programme.temporarily(() => {
      values.forEach((value, variable) => (variable < first || variable >= end) && programme.fix(variable, value));
      return programme.branchAndCut(objective, { gap: search.gap / parts.length, budget: own, start: values });
    });
    budget.seconds -= seconds - own.seconds;
    if (outcome !== 'infeasible' && outcome.values) values = outcome.values;
  }
  const improved = completed(programme, objective, values);
  return improved && improved.objective < start.objective ? improved : start;
}

/** Minimises with the binaries whole. */
export function searchIntegers(
  programme: Programme,
  objective: readonly Term[],
  search: IntegerSearch,
): IntegerOutcome | 'infeasible' {
  const relaxed = programme.minimise(objective);
  if (typeof relaxed === 'string') return 'infeasible';
  const start = (search.start && completed(programme, objective, search.start)) ?? dive(programme, objective, relaxed);
  return programme.temporarily(() => {
    if (!start) return closeGap(programme, objective, search, relaxed, undefined);
    fixFarRungs(programme, relaxed, start.objective - relaxed.objective + search.gap, search);
    const isLarge = (search.parts?.length ?? 0) > 1 && programme.binaries.length >= BINARIES_FOR_PARTS;
    if (isLarge) programme.separate(start.values, true);
    return closeGap(
      programme,
      objective,
      search,
      relaxed,
      isLarge ? improvedByParts(programme, objective, start, search) : start,
    );
  });
}

/** The search is repeated while its solution needs lazy constraints. */
function closeGap(
  programme: Programme,
  objective: readonly Term[],
  search: IntegerSearch,
  relaxed: Solution,
  start: Solution | undefined,
): IntegerOutcome | 'infeasible' {
  let best = start;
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
    // HiGHS takes a binary within 1e-6 for whole, so its solution may not survive the rounding.
    if (!outcome.values || !lacksRows)
      return { values: best?.values, bound, isFinished: outcome.isFinished && found !== undefined };
    latest = outcome.values;
  }
}
