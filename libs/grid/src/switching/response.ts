/*
 * A grid's linear response, changed at a few branches (ports) without a new factorisation.
 *
 *   f     a port's flow
 *   w     a phase shift in series with it, in MW: its susceptance y0 in the reference grid times the angle
 *   rho   y0 / y, the port's impedance relative to the reference grid's
 *   u     the port's input, which is zero but for a phase shifter's angle
 *
 * A closed port keeps (1 - rho) f + w = u, and an open one f = u. The reference grid has rho = 1 throughout. Changing
 * k ports solves their k new equations for their old inputs.
 */
import { cached } from '@tieline/market';
import { dotAt, solveDense } from '@tieline/numerics';

export const OPEN = Infinity;

/** An output is a branch's flow, or as `~port` that port's w. `Case` picks the injections. */
export interface Response<Case> {
  /** The output in the case, for each pattern of injections, and then per degree of each phase shifter. */
  row(output: number, injections: Case): Float64Array;
  /** The output per unit of a port's input. */
  entry(output: number, port: number): number;
}

export interface PortChange {
  readonly port: number;
  readonly rho: number;
  /** For a phase shifter: its place in a row, and its input per degree. */
  readonly shifter?: { readonly column: number; readonly perDegree: number };
}

/** The left side of a port's equation, from whatever gives its f and w. */
function equationOf({ port, rho }: PortChange, outputAt: (output: number) => number): number {
  return rho === OPEN ? outputAt(port) : (1 - rho) * outputAt(port) + outputAt(~port);
}

/** Computes only what is asked for, and keeps it. */
class ChangedResponse<Case> implements Response<Case> {
  private readonly levers = new Map<number, Float64Array>();
  private readonly inputsByPort = new Map<number, Float64Array>();
  private readonly cases = new Map<Case, { inputs: Float64Array[]; rows: Map<number, Float64Array> }>();

  constructor(
    private readonly parent: Response<Case>,
    private readonly changes: readonly PortChange[],
    private readonly inverse: readonly Float64Array[],
  ) {}

  row(output: number, injections: Case): Float64Array {
    const { inputs, rows } = cached(this.cases, injections, () => ({
      inputs: this.inputsFor(injections),
      rows: new Map<number, Float64Array>(),
    }));
    return cached(rows, output, () =>
      addMultiples(this.parent.row(output, injections).slice(), this.lever(output), inputs),
    );
  }

  entry(output: number, port: number): number {
    const inputs = cached(this.inputsByPort, port, () => {
      const misses = Float64Array.from(
        this.changes,
        (change) => Number(change.port === port) - equationOf(change, (own) => this.parent.entry(own, port)),
      );
      return Float64Array.from(this.inverse, (row) => dotAt(row, 0, misses));
    });
    return this.parent.entry(output, port) + dotAt(this.lever(output), 0, inputs);
  }

  /** The output per unit of each changed port's old input. */
  private lever(output: number): Float64Array {
    return cached(this.levers, output, () => {
      const lever = new Float64Array(this.changes.length);
      for (let k = 0; k < lever.length; k++) lever[k] = this.parent.entry(output, this.changes[k].port);
      return lever;
    });
  }

  private inputsFor(injections: Case): Float64Array[] {
    const misses = this.changes.map((change) => {
      const [f, w] = [change.port, ~change.port].map((output) => this.parent.row(output, injections));
      const miss = f.map((_, column) => -equationOf(change, (output) => (output < 0 ? w : f)[column]));
      if (change.shifter && change.rho !== OPEN) miss[change.shifter.column] += change.shifter.perDegree;
      return miss;
    });
    return this.inverse.map((row) => addMultiples(new Float64Array(misses[0].length), row, misses));
  }
}

function addMultiples(sum: Float64Array, factors: Float64Array, rows: readonly Float64Array[]): Float64Array {
  for (let k = 0; k < factors.length; k++) {
    const factor = factors[k];
    const row = rows[k];
    for (let column = 0; column < sum.length; column++) sum[column] += factor * row[column];
  }
  return sum;
}

/** Undefined if the changes leave a pivot below `singularBelow`, as any that split the grid do. */
export function changed<Case>(
  parent: Response<Case>,
  changes: readonly PortChange[],
  singularBelow: number,
): Response<Case> | undefined {
  if (changes.length === 0) return parent;
  const matrix = changes.map((change) =>
    Float64Array.from(changes, ({ port }) => equationOf(change, (output) => parent.entry(output, port))),
  );
  const identity = matrix.map((row, k) => row.map((_, j) => Number(j === k)));
  const inverse = solveDense(matrix, identity, singularBelow);
  return inverse && new ChangedResponse(parent, changes, inverse);
}
