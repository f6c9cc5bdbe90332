/** A square matrix by compressed columns: column j holds `rows` and `values` from `starts[j]` to `starts[j + 1]`. */
export interface SparseMatrix {
  readonly size: number;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

/** Collects entries in any order. Entries in one place add up. */
export class SparseMatrixBuilder {
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly values: number[] = [];

  constructor(private readonly size: number) {}

  add(row: number, column: number, value: number): void {
    this.rows.push(row);
    this.columns.push(column);
    this.values.push(value);
  }

  build(): SparseMatrix {
    const { size } = this;
    const first = new Int32Array(size).fill(-1);
    const next = new Int32Array(this.rows.length);
    this.columns.forEach((column, entry) => {
      next[entry] = first[column];
      first[column] = entry;
    });
    const starts = new Int32Array(size + 1);
    const rows = new Int32Array(next.length);
    const values = new Float64Array(next.length);
    const placeOfRow = new Int32Array(size).fill(-1);
    let count = 0;
    for (let column = 0; column < size; column++) {
      for (let entry = first[column]; entry >= 0; entry = next[entry]) {
        const row = this.rows[entry];
        if (placeOfRow[row] < starts[column]) rows[(placeOfRow[row] = count++)] = row;
        values[placeOfRow[row]] += this.values[entry];
      }
      starts[column + 1] = count;
    }
    return { size, starts, rows: rows.slice(0, count), values: values.slice(0, count) };
  }
}
