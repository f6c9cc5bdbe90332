/** A square matrix by compressed columns: column j holds `rows` and `values` from `starts[j]` to `starts[j + 1]`. */
export interface SparseMatrix {
  readonly size: number;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

const USUAL_ENTRIES_PER_COLUMN = 8;

/** Collects entries in any order. Entries in one place add up. */
export class SparseMatrixBuilder {
  private count = 0;
  /** Each entry's row, column and value. */
  private entries: Float64Array;

  constructor(private readonly size: number) {
    this.entries = new Float64Array(3 * USUAL_ENTRIES_PER_COLUMN * (size + 1));
  }

  add(row: number, column: number, value: number): void {
    const at = 3 * this.count++;
    if (at === this.entries.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[at] = row;
    this.entries[at + 1] = column;
    this.entries[at + 2] = value;
  }

  build(): SparseMatrix {
    const { size, entries } = this;
    const first = new Int32Array(size).fill(-1);
    const next = new Int32Array(this.count);
    for (let entry = 0; entry < next.length; entry++) {
      const column = entries[3 * entry + 1];
      next[entry] = first[column];
      first[column] = entry;
    }
    const starts = new Int32Array(size + 1);
    const rows = new Int32Array(next.length);
    const values = new Float64Array(next.length);
    const placeOfRow = new Int32Array(size).fill(-1);
    let count = 0;
    for (let column = 0; column < size; column++) {
      for (let entry = first[column]; entry >= 0; entry = next[entry]) {
        const row = entries[3 * entry];
        if (placeOfRow[row] < starts[column]) rows[(placeOfRow[row] = count++)] = row;
        values[placeOfRow[row]] += entries[3 * entry + 2];
      }
      starts[column + 1] = count;
    }
    return { size, starts, rows: rows.slice(0, count), values: values.slice(0, count) };
  }
}
