/*
 * P A Q = L U, column by column (Gilbert and Peierls).
 *
 *   Q   the fill-reducing order of the columns
 *   P   the rows as they are chosen: the diagonal, unless it is small beside the rest of its column
 *   L   unit lower triangular;  U  upper triangular, with its diagonal kept apart in `pivots`
 *
 * Series capacitors make a grid's matrix indefinite, so that a diagonal entry may vanish: hence the pivoting.
 */
import { minimumDegreeOrder } from './ordering';
import type { SparseMatrix } from './sparse-matrix';

const DIAGONAL_PREFERENCE = 1e-3;
const SINGULAR_BELOW = 1e-13;

export class SingularMatrixError extends Error {
  constructor(readonly column: number) {
    super(`The matrix is singular at column ${column}`);
  }
}

/** The columns of a triangular factor, which grows as it is found. */
class Factor {
  readonly starts: Int32Array;
  rows: Int32Array;
  values: Float64Array;
  count = 0;

  constructor(size: number, capacity: number) {
    this.starts = new Int32Array(size + 1);
    this.rows = new Int32Array(capacity + 1);
    this.values = new Float64Array(capacity + 1);
  }

  push(row: number, value: number): void {
    if (this.count === this.rows.length) {
      const [rows, values] = [new Int32Array(2 * this.count), new Float64Array(2 * this.count)];
      rows.set(this.rows);
      values.set(this.values);
      [this.rows, this.values] = [rows, values];
    }
    this.rows[this.count] = row;
    this.values[this.count++] = value;
  }
}

/** Finds the rows that a column's solve with L touches, in an order in which they can be eliminated. */
class Reach {
  readonly rows: Int32Array;
  private readonly visitedAt: Int32Array;
  private readonly path: Int32Array;
  private readonly resumeAt: Int32Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly lower: Factor,
    private readonly stepOfRow: Int32Array,
  ) {
    [this.rows, this.path, this.resumeAt] = [0, 1, 2].map(() => new Int32Array(matrix.size));
    this.visitedAt = new Int32Array(matrix.size).fill(-1);
  }

  /** Fills `rows` from the returned place to its end. */
  of(column: number): number {
    const { matrix, lower, stepOfRow, visitedAt, path, resumeAt, rows } = this;
    let top = matrix.size;
    for (let entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
      if (visitedAt[matrix.rows[entry]] === column) continue;
      path[0] = matrix.rows[entry];
      for (let depth = 0; depth >= 0;) {
        const row = path[depth];
        const step = stepOfRow[row];
        if (visitedAt[row] !== column) resumeAt[depth] = step < 0 ? 0 : lower.starts[step];
        visitedAt[row] = column;
        const end = step < 0 ? 0 : lower.starts[step + 1];
        let next = resumeAt[depth];
        while (next < end && visitedAt[lower.rows[next]] === column) next++;
        resumeAt[depth] = next;
        if (next < end) path[++depth] = lower.rows[next];
        else rows[--top] = path[depth--];
      }
    }
    return top;
  }
}

/** U row by row, each from its last column to its first, which is the order in which `solve` meets them. */
function byRows(upper: Factor, order: Int32Array) {
  const size = order.length;
  const [starts, stepOfColumn, needed] = [new Int32Array(size + 1), new Int32Array(size), new Uint8Array(size)];
  for (let entry = 0; entry < upper.count; entry++) starts[upper.rows[entry] + 1]++;
  for (let step = 0; step < size; step++) starts[step + 1] += starts[step];
  const next = starts.slice();
  const [columns, values] = [new Int32Array(upper.count), new Float64Array(upper.count)];
  for (let step = size - 1; step >= 0; step--) {
    stepOfColumn[order[step]] = step;
    for (let entry = upper.starts[step]; entry < upper.starts[step + 1]; entry++) {
      const place = next[upper.rows[entry]]++;
      columns[place] = step;
      values[place] = upper.values[entry];
    }
  }
  return { starts, columns, values, stepOfColumn, needed };
}

export class SparseLu {
  private readonly lower: Factor;
  private readonly upper: Factor;
  private readonly pivots: Float64Array;
  private readonly stepOfRow: Int32Array;
  private readonly work: Float64Array;
  private upperByRows: ReturnType<typeof byRows> | undefined;

  constructor(
    matrix: SparseMatrix,
    private readonly order: Int32Array = minimumDegreeOrder(matrix),
  ) {
    const { size } = matrix;
    this.lower = new Factor(size, matrix.rows.length);
    this.upper = new Factor(size, matrix.rows.length);
    this.pivots = new Float64Array(size);
    this.stepOfRow = new Int32Array(size).fill(-1);
    this.work = new Float64Array(size);
    const reach = new Reach(matrix, this.lower, this.stepOfRow);
    for (let step = 0; step < size; step++) this.factoriseColumn(matrix, step, reach);
    for (let entry = 0; entry < this.lower.count; entry++)
      this.lower.rows[entry] = this.stepOfRow[this.lower.rows[entry]];
  }

  /** The entries of L and U together: a measure of the fill. */
  get entryCount(): number {
    return this.lower.count + this.upper.count + this.pivots.length;
  }

  private factoriseColumn(matrix: SparseMatrix, step: number, reach: Reach): void {
    const { lower, upper, stepOfRow, work } = this;
    const column = this.order[step];
    const top = reach.of(column);
    let scale = 0;
    for (let entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
      work[matrix.rows[entry]] = matrix.values[entry];
      scale = Math.max(scale, Math.abs(matrix.values[entry]));
    }

    let pivotRow = -1;
    let largest = 0;
    for (let place = top; place < matrix.size; place++) {
      const row = reach.rows[place];
      const value = work[row];
      const earlier = stepOfRow[row];
      if (earlier >= 0) {
        upper.push(earlier, value);
        for (let entry = lower.starts[earlier]; entry < lower.starts[earlier + 1]; entry++) {
          work[lower.rows[entry]] -= lower.values[entry] * value;
        }
      } else if (Math.abs(value) > largest) {
        largest = Math.abs(value);
        pivotRow = row;
      }
    }
    if (!(largest > SINGULAR_BELOW * scale)) throw new SingularMatrixError(column);
    if (stepOfRow[column] < 0 && Math.abs(work[column]) >= DIAGONAL_PREFERENCE * largest) pivotRow = column;

    const pivot = (this.pivots[step] = work[pivotRow]);
    stepOfRow[pivotRow] = step;
    for (let place = top; place < matrix.size; place++) {
      const row = reach.rows[place];
      if (stepOfRow[row] < 0) lower.push(row, work[row] / pivot);
      work[row] = 0;
    }
    lower.starts[step + 1] = lower.count;
    upper.starts[step + 1] = upper.count;
  }

  /** Applies the inverse of L to `work`. */
  private forward(): void {
    const { work } = this;
    const { starts, rows, values } = this.lower;
    for (let step = 0; step < work.length; step++) {
      const value = work[step];
      if (value === 0) continue;
      for (let entry = starts[step]; entry < starts[step + 1]; entry++) work[rows[entry]] -= values[entry] * value;
    }
  }

  /**
   * Some unknowns of the solution for a right side with few entries, bit for bit as `solve` gives them. They depend on
   * few others, and the rest is never calculated.
   */
  solveAt(right: readonly (readonly [row: number, value: number])[], wanted: readonly number[]): Float64Array {
    const { work, pivots } = this;
    const { starts, columns, values, stepOfColumn, needed } = (this.upperByRows ??= byRows(this.upper, this.order));
    work.fill(0);
    for (const [row, value] of right) work[this.stepOfRow[row]] += value;
    this.forward();
    for (const column of wanted) needed[stepOfColumn[column]] = 1;
    for (let step = needed.indexOf(1); step >= 0; step = needed.indexOf(1, step + 1)) {
      for (let entry = starts[step]; entry < starts[step + 1]; entry++) needed[columns[entry]] = 1;
    }
    for (let step = needed.length - 1; step >= 0; step--) {
      if (needed[step] === 0) continue;
      let value = work[step];
      for (let entry = starts[step]; entry < starts[step + 1]; entry++) value -= values[entry] * work[columns[entry]];
      work[step] = value / pivots[step];
      needed[step] = 0;
    }
    return new Float64Array(wanted.map((column) => work[stepOfColumn[column]]));
  }

  /** Overwrites `vector` with the solution of `A x = vector`. */
  solve(vector: Float64Array): Float64Array {
    const { work, pivots, order, stepOfRow } = this;
    const size = pivots.length;
    for (let row = 0; row < size; row++) work[stepOfRow[row]] = vector[row];
    this.forward();
    const { starts, rows, values } = this.upper;
    for (let step = size - 1; step >= 0; step--) {
      const value = (vector[order[step]] = work[step] / pivots[step]);
      for (let entry = starts[step]; entry < starts[step + 1]; entry++) work[rows[entry]] -= values[entry] * value;
    }
    return vector;
  }
}
