import type { Model } from 'highs';
import { runMip } from './mip';
import type { IntegerOutcome, IntegerSearch } from './mip';
import { PassedModel } from './passed-model';
import { PendingRows } from './pending-rows';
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
  let sum = 0;
  for (const term of terms) sum += term[1] * values[term[0]];
  return sum;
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
  private readonly pendingRows = new PendingRows();
  private readonly passed: PassedModel;

  private constructor(
    private readonly solver: Solver,
    private readonly model: Model,
  ) {
    // Presolve would throw the last basis away.
    model.options.set({ output_flag: false, presolve: 'off' });
    this.passed = new PassedModel(model);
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
    this.pendingRows.add(terms);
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
    const saved = [variables.lower, variables.upper, constraints.lower, constraints.upper].map((list) => list.slice());
    return () => {
      (['lower', 'upper'] as const).forEach((side, at) => {
        const [ofVariables, ofConstraints] = [variables[side], constraints[side]];
        for (let variable = 0; variable < saved[at].length; variable++) ofVariables[variable] = saved[at][variable];
        declared[side].forEach((bound, row) => (ofConstraints[row] = saved[2 + at].at(row) ?? bound));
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
    return this.pendingRows.count > 0;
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
    const costs = new Float64Array(this.variables.lower.length);
    for (const term of objective) costs[term[0]] += term[1];
    this.passed.update(this.variables, this.constraints, this.pendingRows, costs);
  }

  private run(): Outcome {
    const { model } = this;
    if (this.variables.lower.length === 0) return NOTHING;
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
