import type { Model } from 'highs';
import { runMip } from './mip';
import type { IntegerOutcome, IntegerSearch } from './mip';
import type { Solver } from './solver';

export type Variable = number;
export type Constraint = number;
export type Term = readonly [variable: Variable, coefficient: number];

export interface Bounds {
  readonly lower?: number;
  readonly upper?: number;
}

export interface Solution {
  readonly objective: number;
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly activities: Float64Array;
  /** What raising each constraint's bound by 1 adds to the objective. */
  readonly duals: Float64Array;
}

export type Outcome = Solution | 'infeasible' | 'unbounded';

/**
 * Looks at a solution, and adds the constraints that it needs of a family too large to add whole. Before a costly
 * solve it adds those that the solution comes near as well.
 */
export type Separator = (values: Float64Array, alsoNear?: boolean) => void;

/** The bounds of all variables, or of all constraints. */
export interface BoundLists {
  readonly lower: number[];
  readonly upper: number[];
}

const NONE = new Float64Array();
const NOTHING: Solution = { objective: 0, values: NONE, reducedCosts: NONE, activities: NONE, duals: NONE };

export function valueOf(terms: readonly Term[], values: Float64Array): number {
  return terms.reduce((sum, [variable, coefficient]) => sum + coefficient * values[variable], 0);
}

export function scaled(terms: readonly Term[], factor: number): Term[] {
  return terms.map(([variable, coefficient]) => [variable, coefficient * factor]);
}

/** A linear programme that is built bit by bit, and solved again from its last basis after each change. */
export class Programme {
  readonly variables: BoundLists = { lower: [], upper: [] };
  readonly constraints: BoundLists = { lower: [], upper: [] };
  separators: Separator[] = [];
  /** The linear solves relax them. See `searchIntegers`. */
  readonly binaries: Variable[] = [];
  private readonly declared: BoundLists = { lower: [], upper: [] };
  private pendingRows: Map<Variable, number>[] = [];
  private passedVariables = 0;

  private constructor(
    private readonly solver: Solver,
    private readonly model: Model,
  ) {
    // Presolve would throw the last basis away.
    model.options.set({ output_flag: false, presolve: 'off' });
  }

  /** The programme lives in the solver's own memory, which is freed when `work` ends. */
  static with<Result>(solver: Solver, work: (programme: Programme) => Result): Result {
    const model = solver.createModel();
    try {
      return work(new Programme(solver, model));
    } finally {
      model.dispose();
    }
  }

  addVariable({ lower = 0, upper = Infinity }: Bounds = {}): Variable {
    this.variables.lower.push(lower);
    return this.variables.upper.push(upper) - 1;
  }

  addBinary(): Variable {
    const variable = this.addVariable({ upper: 1 });
    this.binaries.push(variable);
    return variable;
  }

  addFreeVariable(): Variable {
    return this.addVariable({ lower: -Infinity });
  }

  addConstraint(terms: readonly Term[], { lower = -Infinity, upper = Infinity }: Bounds): Constraint {
    const row = new Map<Variable, number>();
    for (const [variable, coefficient] of terms) {
      if (coefficient !== 0) row.set(variable, (row.get(variable) ?? 0) + coefficient);
    }
    this.pendingRows.push(row);
    this.declared.lower.push(lower);
    this.declared.upper.push(upper);
    this.constraints.lower.push(lower);
    return this.constraints.upper.push(upper) - 1;
  }

  addEquation(terms: readonly Term[], value = 0): Constraint {
    return this.addConstraint(terms, { lower: value, upper: value });
  }

  setBounds(variable: Variable, lower: number, upper: number): void {
    this.variables.lower[variable] = lower;
    this.variables.upper[variable] = upper;
  }

  fix(variable: Variable, value: number): void {
    this.setBounds(variable, value, value);
  }

  /** Gives the function that puts back today's separators and bounds. A later constraint gets those that it came with. */
  checkpoint(): () => void {
    const { variables, constraints, separators, declared } = this;
    const saved = [variables.lower, variables.upper, constraints.lower, constraints.upper].map((list) => [...list]);
    return () => {
      (['lower', 'upper'] as const).forEach((side, at) => {
        saved[at].forEach((bound, variable) => (variables[side][variable] = bound));
        declared[side].forEach((bound, row) => (constraints[side][row] = saved[2 + at][row] ?? bound));
      });
      this.separators = separators;
    };
  }

  temporarily<Result>(work: () => Result): Result {
    const restore = this.checkpoint();
    try {
      return work();
    } finally {
      restore();
    }
  }

  /** True if the solution needs constraints that the programme has lacked. */
  separate(values: Float64Array, alsoNear = false): boolean {
    for (const separate of this.separators) separate(values, alsoNear);
    return this.pendingRows.length > 0;
  }

  /** One search with the binaries whole, on the constraints so far. */
  branchAndCut(objective: readonly Term[], search: IntegerSearch): IntegerOutcome | 'infeasible' {
    this.pass(objective);
    return runMip(this.solver, this.model, this.binaries, search);
  }

  minimise(objective: readonly Term[]): Outcome {
    for (;;) {
      this.pass(objective);
      const outcome = this.run();
      if (typeof outcome === 'string') return outcome;
      if (!this.separate(outcome.values)) return outcome;
    }
  }

  /** Minimises where the model is known to have an optimum. */
  optimum(objective: readonly Term[]): Solution {
    const outcome = this.minimise(objective);
    if (typeof outcome === 'string') throw new Error(`A programme that must have an optimum is ${outcome}`);
    return outcome;
  }

  private pass(objective: readonly Term[]): void {
    const { model, variables, constraints } = this;
    const count = variables.lower.length;
    if (count > this.passedVariables) {
      model.addVars(variables.lower.slice(this.passedVariables), variables.upper.slice(this.passedVariables));
      this.passedVariables = count;
    }
    this.passPendingRows();
    const costs = new Float64Array(count);
    for (const [variable, coefficient] of objective) costs[variable] += coefficient;
    const all = (length: number) => ({ kind: 'range', from: 0, to: length - 1 }) as const;
    const arrays = ({ lower, upper }: BoundLists) => [Float64Array.from(lower), Float64Array.from(upper)] as const;
    if (count > 0) model.changeColsCost(all(count), costs);
    if (count > 0) model.changeColsBounds(all(count), ...arrays(variables));
    if (constraints.lower.length > 0) model.changeRowsBounds(all(constraints.lower.length), ...arrays(constraints));
  }

  private passPendingRows(): void {
    const rows = this.pendingRows;
    if (rows.length === 0) return;
    const starts = new Int32Array(rows.length + 1);
    rows.forEach((row, index) => (starts[index + 1] = starts[index] + row.size));
    this.model.addRows({
      lower: Float64Array.from(this.constraints.lower.slice(-rows.length)),
      upper: Float64Array.from(this.constraints.upper.slice(-rows.length)),
      matrix: {
        format: 'csr',
        numRows: rows.length,
        numCols: this.passedVariables,
        starts,
        indices: Int32Array.from(rows.flatMap((row) => [...row.keys()])),
        values: Float64Array.from(rows.flatMap((row) => [...row.values()])),
      },
    });
    this.pendingRows = [];
  }

  private run(): Outcome {
    const { model } = this;
    if (this.passedVariables === 0) return NOTHING;
    const codes = this.solver.constants.modelStatus;
    // A warm start can end in numerical trouble that a cold one does not meet.
    for (const cold of [false, true]) {
      if (cold) model.clearSolver();
      model.raw.run();
      const status = model.getModelStatus();
      if (status === codes.infeasible) return 'infeasible';
      if (status === codes.unbounded) return 'unbounded';
      if (status === codes.optimal || status === codes.empty) {
        const { colValue, colDual, rowValue, rowDual } = model.getSolution();
        const objective = model.getObjectiveValue();
        return { objective, values: colValue, reducedCosts: colDual, activities: rowValue, duals: rowDual };
      }
    }
    throw new Error(`HiGHS ended with status ${model.getModelStatus()}`);
  }
}
