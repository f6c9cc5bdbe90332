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

const LEAST_SECONDS = 0.01;
/** The package takes no infinite option. */
const NO_TIME_LIMIT = Number.MAX_VALUE;

/** Gives the status alone where HiGHS has no answer that can be believed. */
function searchOnce(
  { constants: { modelStatus, solutionStatus } }: Solver,
  model: Model,
  { gap, budget, start }: IntegerSearch,
  presolve: 'on' | 'off',
): IntegerOutcome | 'infeasible' | number {
  model.clearSolver();
  // The time limit counts all runs since the clocks were last reset.
  model.zeroAllClocks();
  const seconds = Math.max(budget.seconds, LEAST_SECONDS);
  model.options.set({ presolve, mip_rel_gap: 0, mip_abs_gap: gap, time_limit: seconds });
  // That heuristic only looks for a first solution, and takes most of a small search's time.
  model.options.set({ mip_heuristic_run_feasibility_jump: !start });
  if (start) model.setSolution({ colValue: start });
  model.raw.run();
  budget.seconds -= model.getRunTime();
  const status = model.getModelStatus();
  if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
    return start && presolve === 'on' ? status : 'infeasible';
  if (status !== modelStatus.optimal && status !== modelStatus.timeLimit) return status;
  const isFinished = status === modelStatus.optimal;
  const hasSolution = Number(model.info.get('primal_solution_status')) === solutionStatus.feasible;
  if (isFinished && !hasSolution) return status;
  const values = hasSolution ? model.getSolution().colValue : undefined;
  return { values, bound: Number(model.info.get('mip_dual_bound')), isFinished };
}

/**
 * The relaxation must be bounded. Presolve can deny a solution that is known, or undo itself into one that breaks a
 * row; the search is then repeated without it. Leaves the model linear again, with presolve off.
 */
export function runMip(
  solver: Solver,
  model: Model,
  binaries: readonly number[],
  search: IntegerSearch,
): IntegerOutcome | 'infeasible' {
  for (const variable of binaries) model.changeColIntegrality(variable, solver.constants.variableType.integer);
  const first = searchOnce(solver, model, search, 'on');
  const outcome = typeof first === 'number' ? searchOnce(solver, model, search, 'off') : first;
  model.clearIntegrality();
  model.options.set({ presolve: 'off', time_limit: NO_TIME_LIMIT });
  if (typeof outcome === 'number') throw new Error(`HiGHS ended without a solution, with status ${outcome}`);
  return outcome;
}
