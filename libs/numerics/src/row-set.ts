/** Some rows of `A x <= b`, packed side by side in the order of their arrival, to find the most violated one fast. */
export class RowSet {
  /** By how much the row of the last `worstAt` exceeds its bound. Below zero, all rows have that much room. */
  worstExcess = -Infinity;
  private count = 0;
  private gaps = 0;
  /** A row that is taken out leaves a gap with an endless bound. */
  private readonly rows: Int32Array;
  private readonly placeOf: Int32Array;
  /** Each row's bound, then its coefficients. */
  private packed: Float64Array;

  constructor(
    private readonly dimension: number,
    private readonly normals: Float64Array,
    private readonly bounds: Float64Array,
    expectedRows: number,
  ) {
    this.packed = new Float64Array((expectedRows + 4) * (dimension + 1));
    this.rows = new Int32Array(2 * bounds.length + 8);
    this.placeOf = new Int32Array(bounds.length).fill(-1);
  }

  add(row: number): void {
    if (this.placeOf[row] >= 0) return;
    const { dimension, normals } = this;
    const width = dimension + 1;
    if ((this.count + 4) * width > this.packed.length) {
      const larger = new Float64Array(2 * (this.count + 4) * width);
      larger.set(this.packed);
      this.packed = larger;
    }
    const { packed } = this;
    const at = this.count * width;
    packed[at] = this.bounds[row];
    for (let axis = 0; axis < dimension; axis++) packed[at + 1 + axis] = normals[row * dimension + axis];
    this.rows[this.count] = row;
    this.placeOf[row] = this.count++;
  }

  delete(row: number): void {
    if (this.placeOf[row] < 0) return;
    this.packed[this.placeOf[row] * (this.dimension + 1)] = Infinity;
    this.rows[this.placeOf[row]] = this.placeOf[row] = -1;
    if (++this.gaps > this.count / 4) this.closeGaps();
  }

  refreshBound(row: number): void {
    if (this.placeOf[row] >= 0) this.packed[this.placeOf[row] * (this.dimension + 1)] = this.bounds[row];
  }

  /** The row that a point exceeds most, the first of equals, or -1 if all are `passedOver`. */
  worstAt(point: Float64Array, passedOver: Uint8Array): number {
    const { dimension, packed, rows, count } = this;
    const width = dimension + 1;
    const twice = 2 * width;
    const thrice = 3 * width;
    let chosen = -1;
    let worst = -Infinity;
    // Four sums at once keep the processor busy, and each is added up in the same order as alone.
    for (let place = 0; place < count; place += 4) {
      const at = place * width;
      let a = -packed[at];
      let b = -packed[at + width];
      let c = -packed[at + 2 * width];
      let d = -packed[at + 3 * width];
      for (let axis = 0; axis < dimension; axis++) {
        // `| 0` spares a check for overflow on each index.
        const own = (at + 1 + axis) | 0;
        const value = point[axis];
        a += packed[own] * value;
        b += packed[(own + width) | 0] * value;
        c += packed[(own + twice) | 0] * value;
        d += packed[(own + thrice) | 0] * value;
      }
      if (a <= worst && b <= worst && c <= worst && d <= worst) continue;
      for (let k = 0; k < 4 && place + k < count; k++) {
        const excess = k === 0 ? a : k === 1 ? b : k === 2 ? c : d;
        if (excess <= worst || passedOver[rows[place + k]]) continue;
        worst = excess;
        chosen = rows[place + k];
      }
    }
    this.worstExcess = worst;
    return chosen;
  }

  members(): number[] {
    return [...this.rows.subarray(0, this.count)].filter((row) => row >= 0);
  }

  private closeGaps(): void {
    const { rows, placeOf, packed } = this;
    const width = this.dimension + 1;
    let kept = 0;
    for (let place = 0; place < this.count; place++) {
      if (rows[place] < 0) continue;
      for (let entry = 0; entry < width; entry++) packed[kept * width + entry] = packed[place * width + entry];
      rows[kept] = rows[place];
      placeOf[rows[kept]] = kept++;
    }
    [this.count, this.gaps] = [kept, 0];
  }
}
