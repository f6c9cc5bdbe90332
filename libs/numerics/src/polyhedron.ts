/*
 * Maximises c.x over { x : A x <= b } by a dense dual simplex, for few variables and very many rows.
 *
 *   basis     d rows that meet in the current vertex x
 *   edges     the columns of the basis's inverse: edge k leaves row k and stays on the others
 *   weights   c as a combination of the basis rows. They stay >= 0, so c.x is an upper bound that only falls.
 *
 * A search starts at a corner of a large box. Each step brings in the most violated row. Rows that were violated
 * once form the working set, and the others are looked at only when the working set is satisfied (Clarkson).
 *
 * Where the rows also have floors, a search may start from any earlier basis: a row whose weight would be negative is
 * held at its floor instead of its bound.
 */
import { dotAt } from './dense';
import { RowSet } from './row-set';

const BOX = 1e7;
const FEASIBILITY = 1e-8;
const ROUNDING = 1e-13;
const SMALLEST_PIVOT = 1e-9;
const WEIGHT_TOLERANCE = 1e-12;
const ZERO_ROW = 1e-12;
/** After this many steps per dimension the search takes Bland's rule, which cannot cycle. */
const STEPS_BEFORE_BLAND = 60;
const MOST_STEPS = 100_000;
const REMEMBERED_BASES = 16;
/** A basis whose edges have gathered more rounding than this is not started from. */
const LARGEST_RESIDUAL = 1e-11;

interface Basis {
  readonly rows: Int32Array;
  /** 1 for a row at its bound, -1 for one at its floor. */
  readonly sides: Int8Array;
  readonly edges: Float64Array;
}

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
  private readonly lengths: Float64Array;
  private readonly floors: Float64Array;
  private readonly inForce: RowSet;
  private readonly working: RowSet;
  private readonly basis: Int32Array;
  private readonly sides: Int8Array;
  private readonly inBasis: Uint8Array;
  private readonly edges: Float64Array;
  private readonly weights: Float64Array;
  private readonly slopes: Float64Array;
  private readonly vertex: Float64Array;
  private readonly remembered: Basis[] = [];

  constructor(
    private readonly dimension: number,
    coefficients: Float64Array,
    bounds: Float64Array,
  ) {
    const rowCount = (this.rowCount = bounds.length);
    const total = rowCount + 2 * dimension;
    const normals = (this.normals = new Float64Array(total * dimension));
    this.bounds = new Float64Array(total).fill(BOX);
    this.floors = new Float64Array(total).fill(-Infinity);
    this.lengths = new Float64Array(rowCount);
    this.inForce = new RowSet(dimension, normals, this.bounds, rowCount);
    this.working = new RowSet(dimension, normals, this.bounds, 4 * dimension);
    for (let row = 0; row < rowCount; row++) this.addRow(row, coefficients, bounds[row]);
    for (let side = 0; side < 2 * dimension; side++) {
      normals[(rowCount + side) * dimension + (side >> 1)] = side % 2 === 0 ? 1 : -1;
      this.working.add(rowCount + side);
    }
    this.basis = new Int32Array(dimension);
    this.sides = new Int8Array(dimension);
    this.inBasis = new Uint8Array(total);
    this.edges = new Float64Array(dimension * dimension);
    [this.weights, this.slopes, this.vertex] = [0, 1, 2].map(() => new Float64Array(dimension));
  }

  private addRow(row: number, coefficients: Float64Array, bound: number): void {
    const { dimension, normals } = this;
    const end = (row + 1) * dimension;
    let squares = 0;
    for (let at = row * dimension; at < end; at++) squares += coefficients[at] * coefficients[at];
    const isZero = !(Math.sqrt(squares) > ZERO_ROW);
    const length = (this.lengths[row] = isZero ? 1 : Math.sqrt(squares));
    this.bounds[row] = bound / length;
    if (!isZero) for (let at = row * dimension; at < end; at++) normals[at] = coefficients[at] / length;
    this.inForce.add(row);
  }

  /** Takes a row out of the polyhedron, or puts it back. */
  setInForce(row: number, inForce: boolean): void {
    if (inForce) return this.inForce.add(row);
    this.inForce.delete(row);
    this.working.delete(row);
  }

  setBound(row: number, bound: number): void {
    this.bounds[row] = bound / this.lengths[row];
    this.inForce.refreshBound(row);
    this.working.refreshBound(row);
  }

  /** States a value that a row stays well above throughout the polyhedron. */
  setFloor(row: number, floor: number): void {
    this.floors[row] = floor / this.lengths[row];
  }

  /** The point that exceeds a row of the last vertex by `excess`, along the edge that leaves it. */
  pointBeyond(row: number, excess: number): Float64Array | undefined {
    const k = this.basis.indexOf(row);
    if (k < 0 || this.sides[k] < 0) return undefined;
    const step = excess / this.lengths[row];
    return this.vertex.map((value, axis) => value + step * this.edges[k * this.dimension + axis]);
  }

  /** Whether a point meets all rows but one. */
  holdsWithout(row: number, point: Float64Array): boolean {
    const passedOver = new Uint8Array(this.rowCount);
    passedOver[row] = 1;
    this.inForce.worstAt(point, passedOver);
    return this.inForce.worstExcess <= FEASIBILITY;
  }

  /** Where the last search ended, and the rows that meet there. */
  lastVertex(): { point: Float64Array; rows: number[] } {
    return { point: this.vertex.slice(), rows: [...this.basis].filter((row) => row < this.rowCount) };
  }

  maximise(direction: Float64Array, stopBelow = -Infinity): Maximum {
    this.startAtBoxCorner(direction);
    return this.maximiseAgain(direction, stopBelow);
  }

  /**
   * Like `maximise`, from the best of the recent such searches' bases. The polyhedron must not be empty, and a row
   * that was taken out must still hold throughout it.
   */
  maximiseNearby(direction: Float64Array, stopBelow = -Infinity): Maximum {
    let best: Basis | undefined;
    let lowest = Infinity;
    for (const basis of this.remembered) {
      const bound = this.boundFrom(basis, direction);
      if (bound < lowest) [best, lowest] = [basis, bound];
      if (lowest < stopBelow) break;
    }
    const isWarm = best !== undefined && this.startAt(best, direction);
    if (isWarm && lowest < stopBelow) return { empty: false, value: lowest };
    if (!isWarm) this.startAtBoxCorner(direction);
    const maximum = this.descend(direction, stopBelow, true);
    this.remember();
    return maximum;
  }

  /** The oldest basis gives its arrays to the newest. */
  private remember(): void {
    const { basis, sides, edges, remembered } = this;
    const oldest = remembered.length === REMEMBERED_BASES ? remembered.pop() : undefined;
    oldest?.rows.set(basis);
    oldest?.sides.set(sides);
    oldest?.edges.set(edges);
    remembered.unshift(oldest ?? { rows: basis.slice(), sides: sides.slice(), edges: edges.slice() });
  }

  /** In the last search's direction, from its basis, which is a valid start whatever bounds have moved. */
  maximiseAgain(direction: Float64Array, stopBelow = -Infinity): Maximum {
    return this.descend(direction, stopBelow, false);
  }

  /** Unless it `stopsAtOnce` below the mark, it satisfies the working set first, so that its vertex says what binds. */
  private descend(direction: Float64Array, stopBelow: number, stopsAtOnce: boolean): Maximum {
    for (let step = 0; step < MOST_STEPS; step++) {
      const tolerance = this.placeVertex();
      const value = dotAt(direction, 0, this.vertex);
      const bland = step > STEPS_BEFORE_BLAND * this.dimension;
      if (value < stopBelow && stopsAtOnce && !this.isHeldByBox()) return { empty: false, value };
      let entering = this.violatedWorkingRow(tolerance, bland);
      if (entering < 0 && value >= stopBelow) entering = this.addViolatedRow(tolerance);
      if (entering < 0) return { empty: false, value: this.isHeldByBox() ? Infinity : value };
      const leaving = this.ratioTest(entering, bland);
      if (leaving < 0) return { empty: true, conflict: this.conflictWith(entering) };
      this.pivot(entering, leaving);
    }
    throw new Error('The search for a vertex of the domain did not end');
  }

  private isHeldByBox(): boolean {
    for (let k = 0; k < this.dimension; k++)
      if (this.basis[k] >= this.rowCount && this.weights[k] > SMALLEST_PIVOT) return true;
    return false;
  }

  private enter(row: number, k: number, side: number): void {
    this.inBasis[(this.basis[k] = row)] = Number(side > 0);
    this.sides[k] = side;
  }

  private leaveBasis(): void {
    for (let k = 0; k < this.dimension; k++) this.inBasis[this.basis[k]] = 0;
  }

  private startAtBoxCorner(direction: Float64Array): void {
    this.edges.fill(0);
    this.leaveBasis();
    for (let axis = 0; axis < this.dimension; axis++) {
      const downwards = direction[axis] < 0;
      this.enter(this.rowCount + 2 * axis + Number(downwards), axis, 1);
      this.edges[axis * this.dimension + axis] = downwards ? -1 : 1;
      this.weights[axis] = Math.abs(direction[axis]);
    }
  }

  /** The upper bound that a basis gives in a direction. The box bounds nothing. */
  private boundFrom({ rows, sides, edges }: Basis, direction: Float64Array): number {
    let bound = 0;
    for (let k = 0; k < rows.length; k++) {
      if (rows[k] >= this.rowCount) return Infinity;
      const weight = sides[k] * dotAt(edges, k * rows.length, direction);
      bound += weight * (weight >= 0 ? this.bounds[rows[k]] : this.floors[rows[k]]);
    }
    return bound;
  }

  /** False if the weights do not add up to the direction. */
  private startAt({ rows, sides, edges }: Basis, direction: Float64Array): boolean {
    const { dimension, normals, slopes: residual } = this;
    this.leaveBasis();
    residual.set(direction);
    for (let k = 0; k < dimension; k++) {
      const weight = sides[k] * dotAt(edges, k * dimension, direction);
      const side = weight >= 0 ? 1 : -1;
      this.enter(rows[k], k, side);
      this.weights[k] = Math.abs(weight);
      for (let axis = 0, at = k * dimension; axis < dimension; axis++, at++) {
        this.edges[at] = side * sides[k] * edges[at];
        residual[axis] -= weight * normals[rows[k] * dimension + axis];
      }
    }
    return dotAt(residual, 0, residual) < LARGEST_RESIDUAL ** 2;
  }

  /** Moves the vertex onto the basis rows from where it is, which also mends rounding. Gives the feasibility tolerance. */
  private placeVertex(): number {
    const { dimension, vertex, edges, slopes: misses } = this;
    // A long move, such as the first, leaves rounding of its own, so a second pass follows it.
    for (let pass = 0, longest = Infinity; pass < 2 && longest > 1e3; pass++) {
      longest = 0;
      for (let k = 0; k < dimension; k++) misses[k] = this.excess(this.basis[k], this.sides[k]);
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

  private excess(row: number, side = 1): number {
    const value = dotAt(this.normals, row * this.dimension, this.vertex);
    return side > 0 ? value - this.bounds[row] : this.floors[row] - value;
  }

  private violatedWorkingRow(tolerance: number, bland: boolean): number {
    const worst = this.working.worstAt(this.vertex, this.inBasis);
    if (this.working.worstExcess <= tolerance) return -1;
    if (!bland) return worst;
    const violated = this.working.members().filter((row) => !this.inBasis[row] && this.excess(row) > tolerance);
    return Math.min(worst, ...violated);
  }

  private addViolatedRow(tolerance: number): number {
    const worst = this.inForce.worstAt(this.vertex, this.inBasis);
    if (this.inForce.worstExcess <= tolerance) return -1;
    this.working.add(worst);
    return worst;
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
    this.inBasis[this.basis[leaving]] = 0;
    this.enter(entering, leaving, 1);
  }

  /** The entering row is a negative combination of these basis rows, which proves the contradiction (Farkas). */
  private conflictWith(entering: number): number[] {
    const opposed = [...this.basis].filter((_, k) => this.slopes[k] < -SMALLEST_PIVOT);
    return [entering, ...opposed].filter((row) => row < this.rowCount).sort((a, b) => a - b);
  }
}
