/*
 * Maximises c.x over { x : A x <= b } by a dense dual simplex, for few variables and very many rows.
 *
 *   basis     d rows that meet in the current vertex x
 *   edges     the columns of the basis's inverse: edge k leaves row k and stays on the others
 *   weights   c as a combination of the basis rows. They stay >= 0, so c.x is an upper bound that only falls.
 *
 * A search starts at a corner of a large box. Each step brings in the most violated row. Rows that were violated
 * once form the working set, and the others are looked at only when the working set is satisfied (Clarkson).
 */
import { dotAt } from './dense';

const BOX = 1e7;
const FEASIBILITY = 1e-8;
const ROUNDING = 1e-13;
const SMALLEST_PIVOT = 1e-9;
const WEIGHT_TOLERANCE = 1e-12;
const ZERO_ROW = 1e-12;
/** After this many steps per dimension the search takes Bland's rule, which cannot cycle. */
const STEPS_BEFORE_BLAND = 60;
const MOST_STEPS = 100_000;

export type Maximum =
  /** `value` is Infinity if there is no bound, and only an upper bound if it is below `stopBelow`. */
  | { readonly empty: false; readonly value: number }
  /** The rows that contradict one another. */
  | { readonly empty: true; readonly conflict: readonly number[] };

export class Polyhedron {
  private readonly rowCount: number;
  /** Scaled to length 1, and followed by the box's rows. */
  private readonly normals: Float64Array;
  private readonly bounds: Float64Array;
  private readonly inForce: Uint8Array;
  private readonly working: number[] = [];
  private readonly basis: Int32Array;
  private readonly edges: Float64Array;
  private readonly weights: Float64Array;
  private readonly slopes: Float64Array;
  private readonly vertex: Float64Array;

  constructor(
    private readonly dimension: number,
    coefficients: Float64Array,
    bounds: Float64Array,
  ) {
    const rowCount = (this.rowCount = bounds.length);
    const total = rowCount + 2 * dimension;
    this.normals = new Float64Array(total * dimension);
    this.bounds = new Float64Array(total).fill(BOX);
    this.inForce = new Uint8Array(total).fill(1);
    for (let row = 0; row < rowCount; row++) {
      const own = coefficients.subarray(row * dimension, (row + 1) * dimension);
      const length = Math.sqrt(dotAt(own, 0, own));
      this.bounds[row] = length > ZERO_ROW ? bounds[row] / length : bounds[row];
      if (length > ZERO_ROW) own.forEach((value, axis) => (this.normals[row * dimension + axis] = value / length));
    }
    for (let side = 0; side < 2 * dimension; side++) {
      this.normals[(rowCount + side) * dimension + (side >> 1)] = side % 2 === 0 ? 1 : -1;
      this.working.push(rowCount + side);
    }
    this.basis = new Int32Array(dimension);
    this.edges = new Float64Array(dimension * dimension);
    [this.weights, this.slopes, this.vertex] = [0, 1, 2].map(() => new Float64Array(dimension));
  }

  /** Takes a row out of the polyhedron, or puts it back. */
  setInForce(row: number, inForce: boolean): void {
    this.inForce[row] = Number(inForce);
    const place = inForce ? -1 : this.working.indexOf(row);
    if (place >= 0) this.working.splice(place, 1);
  }

  /** Moves a row whose coefficients have length 1. */
  setBound(row: number, bound: number): void {
    this.bounds[row] = bound;
  }

  /** Where the last search ended, and the rows that meet there. */
  lastVertex(): { point: Float64Array; rows: number[] } {
    return { point: this.vertex.slice(), rows: [...this.basis].filter((row) => row < this.rowCount) };
  }

  maximise(direction: Float64Array, stopBelow = -Infinity): Maximum {
    this.startAtBoxCorner(direction);
    return this.maximiseAgain(direction, stopBelow);
  }

  /** In the last search's direction, from its basis, which is a valid start whatever bounds have moved. */
  maximiseAgain(direction: Float64Array, stopBelow = -Infinity): Maximum {
    for (let step = 0; step < MOST_STEPS; step++) {
      const tolerance = this.placeVertex();
      const value = dotAt(direction, 0, this.vertex);
      const bland = step > STEPS_BEFORE_BLAND * this.dimension;
      let entering = this.violatedWorkingRow(tolerance, bland);
      if (entering === undefined && value >= stopBelow) entering = this.addViolatedRow(tolerance);
      if (entering === undefined) {
        const heldByBox = this.basis.some((row, k) => row >= this.rowCount && this.weights[k] > SMALLEST_PIVOT);
        return { empty: false, value: heldByBox ? Infinity : value };
      }
      const leaving = this.ratioTest(entering, bland);
      if (leaving < 0) return { empty: true, conflict: this.conflictWith(entering) };
      this.pivot(entering, leaving);
    }
    throw new Error('The search for a vertex of the domain did not end');
  }

  private startAtBoxCorner(direction: Float64Array): void {
    this.edges.fill(0);
    for (let axis = 0; axis < this.dimension; axis++) {
      const downwards = direction[axis] < 0;
      this.basis[axis] = this.rowCount + 2 * axis + Number(downwards);
      this.edges[axis * this.dimension + axis] = downwards ? -1 : 1;
      this.weights[axis] = Math.abs(direction[axis]);
    }
  }

  /** Moves the vertex onto the basis rows from where it is, which also mends rounding. Gives the feasibility tolerance. */
  private placeVertex(): number {
    const { dimension, vertex, edges, slopes: misses } = this;
    // A long move, such as the first, leaves rounding of its own, so a second pass follows it.
    for (let pass = 0, longest = Infinity; pass < 2 && longest > 1e3; pass++) {
      longest = 0;
      for (let k = 0; k < dimension; k++) misses[k] = this.excess(this.basis[k]);
      for (let k = 0; k < dimension; k++) {
        const miss = misses[k];
        longest = Math.max(longest, Math.abs(miss));
        for (let axis = 0; axis < dimension; axis++) vertex[axis] -= miss * edges[k * dimension + axis];
      }
    }
    let farthest = 0;
    for (let axis = 0; axis < dimension; axis++) farthest = Math.max(farthest, Math.abs(vertex[axis]));
    return FEASIBILITY + ROUNDING * farthest;
  }

  private excess(row: number): number {
    return dotAt(this.normals, row * this.dimension, this.vertex) - this.bounds[row];
  }

  private violatedWorkingRow(tolerance: number, bland: boolean): number | undefined {
    let chosen: number | undefined;
    let worst = tolerance;
    const { dimension, normals, bounds, vertex, working } = this;
    for (let place = 0; place < working.length; place++) {
      const row = working[place];
      let excess = -bounds[row];
      for (let axis = 0, at = row * dimension; axis < dimension; axis++) excess += normals[at + axis] * vertex[axis];
      if (excess <= worst || this.basis.includes(row)) continue;
      if (!bland) worst = excess;
      if (!bland || chosen === undefined || row < chosen) chosen = row;
    }
    return chosen;
  }

  private addViolatedRow(tolerance: number): number | undefined {
    let chosen: number | undefined;
    let worst = tolerance;
    for (let row = 0; row < this.rowCount; row++) {
      const excess = this.inForce[row] ? this.excess(row) : 0;
      if (excess > worst && !this.basis.includes(row)) [chosen, worst] = [row, excess];
    }
    if (chosen !== undefined) this.working.push(chosen);
    return chosen;
  }

  /** The basis row whose weight reaches zero first; among near ties the one with the largest pivot (Harris). */
  private ratioTest(entering: number, bland: boolean): number {
    const { dimension, slopes, weights, basis } = this;
    let reach = Infinity;
    for (let k = 0; k < dimension; k++) {
      let slope = 0;
      for (let axis = 0; axis < dimension; axis++) {
        slope += this.normals[entering * dimension + axis] * this.edges[k * dimension + axis];
      }
      slopes[k] = slope;
      if (slope > SMALLEST_PIVOT) reach = Math.min(reach, (weights[k] + WEIGHT_TOLERANCE) / slope);
    }
    let leaving = -1;
    for (let k = 0; k < dimension; k++) {
      if (slopes[k] <= SMALLEST_PIVOT || weights[k] / slopes[k] > reach) continue;
      if (leaving < 0 || (bland ? basis[k] < basis[leaving] : slopes[k] > slopes[leaving])) leaving = k;
    }
    return leaving;
  }

  private pivot(entering: number, leaving: number): void {
    const { dimension, edges, weights, slopes } = this;
    const own = leaving * dimension;
    for (let axis = 0; axis < dimension; axis++) edges[own + axis] /= slopes[leaving];
    weights[leaving] /= slopes[leaving];
    for (let k = 0; k < dimension; k++) {
      if (k === leaving) continue;
      for (let axis = 0; axis < dimension; axis++) edges[k * dimension + axis] -= slopes[k] * edges[own + axis];
      weights[k] = Math.max(0, weights[k] - slopes[k] * weights[leaving]);
    }
    this.basis[leaving] = entering;
  }

  /** The entering row is a negative combination of these basis rows, which proves the contradiction (Farkas). */
  private conflictWith(entering: number): number[] {
    const opposed = [...this.basis].filter((_, k) => this.slopes[k] < -SMALLEST_PIVOT);
    return [entering, ...opposed].filter((row) => row < this.rowCount).sort((a, b) => a - b);
  }
}
