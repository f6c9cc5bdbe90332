import type { Model } from 'highs';
import type { Solver } from './solver';

/** The seconds that searches may still take. Each takes its own time off. */
export interface TimeBudget {
  seconds: number;
}

export interface IntegerSearch {
  /** The search ends this close to the optimum. A relative gap would swallow whatever is small beside the objective. */
  readonly gap: number;
  readonly budget: TimeBudget;
  /** A solution to start from. */
  readonly start?: Float64Array;
  /** Where the variables of each loosely joined part begin. A search of one part alone is far quicker. */
  readonly parts?: readonly number[];
  /** Sets of variables that differ only in cost, bounds and sign, such as the steps of one bid curve. */
  readonly ladders?: readonly (readonly (readonly [variable: number, sign: number])[])[];
}

export interface IntegerOutcome {
  /** Absent if the time has ended before any solution was found. */
  readonly values?: Float64Array;
  /** No solution has a lower objective. */
  readonly bound: number;
  readonly isFinished: boolean;
}

const FEASIBLE_SOLUTION = 2;

/** Leaves the model linear again, with presolve off. */
export function runMip(
  solver: Solver,
  model: Model,
  binaries: readonly number[],
  { gap, budget, start }: IntegerSearch,
): IntegerOutcome | 'infeasible' {
  const { modelStatus, variableType } = solver.constants;
  for (const variable of binaries) model.changeColIntegrality(variable, variableType.integer);
  model.clearSolver();
  model.zeroAllClocks();
  model.options.set({ presolve: 'on', mip_rel_gap: 0, mip_abs_gap: gap, time_limit: Math.max(budget.seconds, 0.01) });
  if (start) model.setSolution({ colValue: start });
  model.raw.run();
  budget.seconds -= model.getRunTime();
  const status = model.getModelStatus();
  const hasSolution = Number(model.info.get('primal_solution_status')) === FEASIBLE_SOLUTION;
  const values = hasSolution ? model.getSolution().colValue : undefined;
  const bound = Number(model.info.get('mip_dual_bound'));
  model.clearIntegrality();
  model.options.set({ presolve: 'off', time_limit: Number.MAX_VALUE });
  if (status === modelStatus.infeasible) return 'infeasible';
  if (status !== modelStatus.optimal && status !== modelStatus.timeLimit)
    throw new Error(`HiGHS ended with status ${status}`);
  return { values, bound, isFinished: status === modelStatus.optimal };
}
