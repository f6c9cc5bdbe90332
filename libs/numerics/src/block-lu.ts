/*
 * A = L U for a matrix of 2 x 2 blocks whose pattern is symmetric and fixed, row by row.
 *
 *   L   block lower triangular, with the inverses of its diagonal kept apart in `inverses`
 *   U   unit block upper triangular, with the pattern of L transposed
 *
 * The order and the fill are found once, so that a factorisation is arithmetic alone. That leaves no choice of
 * pivots: a matrix with a bad one goes to `SparseLu`.
 */
import { minimumDegreeOrder } from './ordering';
import { SparseLu } from './sparse-lu';
import { SparseMatrixBuilder } from './sparse-matrix';
import type { SparseMatrix } from './sparse-matrix';

/** A pivot's determinant, beside the largest entries of its two rows. */
const SMALLEST_PIVOT = 1e-10;

/** Row i has entries in `columns` from `starts[i]` to `starts[i + 1]`. */
interface Rows {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
}

/** The columns of each row come out in rising order. */
function transposed({ starts, columns }: Rows): Rows {
  const size = starts.length - 1;
  const result = { starts: new Int32Array(size + 1), columns: new Int32Array(columns.length) };
  for (let entry = 0; entry < columns.length; entry++) result.starts[columns[entry] + 1]++;
  for (let row = 0; row < size; row++) result.starts[row + 1] += result.starts[row];
  const next = result.starts.slice();
  for (let row = 0; row < size; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) result.columns[next[columns[entry]]++] = row;
  }
  return result;
}

/** A row of L holds all that its entries in A reach on their way up the elimination tree. */
function lowerPattern(pattern: SparseMatrix, order: Int32Array, stepOfEntry: Int32Array): Rows {
  const starts = new Int32Array(pattern.size + 1);
  const columns: number[] = [];
  const parent = new Int32Array(pattern.size).fill(-1);
  const seenAt = new Int32Array(pattern.size).fill(-1);
  for (let step = 0; step < pattern.size; step++) {
    for (let entry = pattern.starts[order[step]]; entry < pattern.starts[order[step] + 1]; entry++) {
      for (let column = stepOfEntry[entry]; column < step && seenAt[column] !== step; column = parent[column]) {
        seenAt[column] = step;
        columns.push(column);
        if (parent[column] < 0) parent[column] = step;
      }
    }
    starts[step + 1] = columns.length;
  }
  return { starts, columns: Int32Array.from(columns) };
}

export class BlockLu {
  private readonly order: Int32Array;
  private readonly stepOfEntry: Int32Array;
  private readonly lower: Rows;
  private readonly upper: Rows;
  private readonly lowerBlocks: Float64Array;
  private readonly upperBlocks: Float64Array;
  private readonly inverses: Float64Array;
  private readonly row: Float64Array;
  private readonly work: Float64Array;
  private pivoted: SparseLu | undefined;

  /** The pattern is symmetric, so its columns are read as rows. Its values play no part. */
  constructor(private readonly pattern: SparseMatrix) {
    const { size, rows } = pattern;
    this.order = minimumDegreeOrder(pattern);
    const stepOf = new Int32Array(size);
    for (let step = 0; step < size; step++) stepOf[this.order[step]] = step;
    this.stepOfEntry = new Int32Array(rows.length);
    for (let entry = 0; entry < rows.length; entry++) this.stepOfEntry[entry] = stepOf[rows[entry]];
    this.upper = transposed(lowerPattern(pattern, this.order, this.stepOfEntry));
    this.lower = transposed(this.upper);
    this.lowerBlocks = new Float64Array(4 * this.lower.columns.length);
    this.upperBlocks = new Float64Array(4 * this.upper.columns.length);
    this.inverses = new Float64Array(4 * size);
    this.row = new Float64Array(4 * size);
    this.work = new Float64Array(2 * size);
  }

  /** `blocks` has four numbers for each entry of the pattern, row by row. Throws `SingularMatrixError`. */
  factorise(blocks: Float64Array): void {
    this.pivoted = undefined;
    for (let step = 0; step < this.pattern.size; step++) {
      const scale = this.loadRow(step, blocks);
      this.eliminate(step);
      if (this.storeRow(step, scale)) continue;
      this.row.fill(0);
      this.pivoted = new SparseLu(this.expanded(blocks));
      return;
    }
  }

  /** Overwrites `vector`, which has two numbers for each row of blocks, with the solution of `A x = vector`. */
  solve(vector: Float64Array): Float64Array {
    if (this.pivoted) return this.pivoted.solve(vector);
    this.forward(vector);
    this.backward(vector);
    return vector;
  }

  /** Returns the product of the largest entries of the two rows. */
  private loadRow(step: number, blocks: Float64Array): number {
    const { row, stepOfEntry } = this;
    const { starts } = this.pattern;
    const own = this.order[step];
    let first = 0;
    let second = 0;
    for (let entry = starts[own], end = starts[own + 1]; entry < end; entry++) {
      const to = 4 * stepOfEntry[entry];
      const top = Math.abs((row[to] = blocks[4 * entry])) + Math.abs((row[to + 1] = blocks[4 * entry + 1]));
      const low = Math.abs((row[to + 2] = blocks[4 * entry + 2])) + Math.abs((row[to + 3] = blocks[4 * entry + 3]));
      if (top > first) first = top;
      if (low > second) second = low;
    }
    return first * second;
  }

  private eliminate(step: number): void {
    const { row, lower, lowerBlocks, upperBlocks } = this;
    const { starts, columns } = this.upper;
    for (let entry = lower.starts[step], last = lower.starts[step + 1]; entry < last; entry++) {
      const earlier = lower.columns[entry];
      const at = 4 * earlier;
      const a = (lowerBlocks[4 * entry] = row[at]);
      const b = (lowerBlocks[4 * entry + 1] = row[at + 1]);
      const c = (lowerBlocks[4 * entry + 2] = row[at + 2]);
      const d = (lowerBlocks[4 * entry + 3] = row[at + 3]);
      row[at] = row[at + 1] = row[at + 2] = row[at + 3] = 0;
      for (let other = starts[earlier], end = starts[earlier + 1]; other < end; other++) {
        const to = columns[other] << 2;
        const from = other << 2;
        const e = upperBlocks[from];
        const f = upperBlocks[from | 1];
        const g = upperBlocks[from | 2];
        const h = upperBlocks[from | 3];
        row[to] -= a * e + b * g;
        row[to | 1] -= a * f + b * h;
        row[to | 2] -= c * e + d * g;
        row[to | 3] -= c * f + d * h;
      }
    }
  }

  /** False if the pivot is bad. */
  private storeRow(step: number, scale: number): boolean {
    const { row, inverses, upperBlocks } = this;
    const { starts, columns } = this.upper;
    const at = 4 * step;
    const determinant = row[at] * row[at + 3] - row[at + 1] * row[at + 2];
    if (!(Math.abs(determinant) > SMALLEST_PIVOT * scale)) return false;
    const a = (inverses[at] = row[at + 3] / determinant);
    const b = (inverses[at + 1] = -row[at + 1] / determinant);
    const c = (inverses[at + 2] = -row[at + 2] / determinant);
    const d = (inverses[at + 3] = row[at] / determinant);
    row[at] = row[at + 1] = row[at + 2] = row[at + 3] = 0;
    for (let entry = starts[step], end = starts[step + 1]; entry < end; entry++) {
      const from = 4 * columns[entry];
      upperBlocks[4 * entry] = a * row[from] + b * row[from + 2];
      upperBlocks[4 * entry + 1] = a * row[from + 1] + b * row[from + 3];
      upperBlocks[4 * entry + 2] = c * row[from] + d * row[from + 2];
      upperBlocks[4 * entry + 3] = c * row[from + 1] + d * row[from + 3];
      row[from] = row[from + 1] = row[from + 2] = row[from + 3] = 0;
    }
    return true;
  }

  private forward(vector: Float64Array): void {
    const { work, order, inverses, lowerBlocks } = this;
    const { starts, columns } = this.lower;
    for (let step = 0; step < order.length; step++) {
      let x = vector[2 * order[step]];
      let y = vector[2 * order[step] + 1];
      for (let entry = starts[step], end = starts[step + 1]; entry < end; entry++) {
        const u = work[2 * columns[entry]];
        const v = work[2 * columns[entry] + 1];
        x -= lowerBlocks[4 * entry] * u + lowerBlocks[4 * entry + 1] * v;
        y -= lowerBlocks[4 * entry + 2] * u + lowerBlocks[4 * entry + 3] * v;
      }
      work[2 * step] = inverses[4 * step] * x + inverses[4 * step + 1] * y;
      work[2 * step + 1] = inverses[4 * step + 2] * x + inverses[4 * step + 3] * y;
    }
  }

  private backward(vector: Float64Array): void {
    const { work, order, upperBlocks } = this;
    const { starts, columns } = this.upper;
    for (let step = order.length - 1; step >= 0; step--) {
      let x = work[2 * step];
      let y = work[2 * step + 1];
      for (let entry = starts[step], end = starts[step + 1]; entry < end; entry++) {
        const u = work[2 * columns[entry]];
        const v = work[2 * columns[entry] + 1];
        x -= upperBlocks[4 * entry] * u + upperBlocks[4 * entry + 1] * v;
        y -= upperBlocks[4 * entry + 2] * u + upperBlocks[4 * entry + 3] * v;
      }
      vector[2 * order[step]] = work[2 * step] = x;
      vector[2 * order[step] + 1] = work[2 * step + 1] = y;
    }
  }

  private expanded(blocks: Float64Array): SparseMatrix {
    const { size, starts, rows: columns } = this.pattern;
    const matrix = new SparseMatrixBuilder(2 * size);
    for (let row = 0; row < size; row++) {
      for (let place = 4 * starts[row]; place < 4 * starts[row + 1]; place++) {
        matrix.add(2 * row + ((place >> 1) & 1), 2 * columns[place >> 2] + (place & 1), blocks[place]);
      }
    }
    return matrix.build();
  }
}
