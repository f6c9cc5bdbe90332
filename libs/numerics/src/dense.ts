/** The product of `vector` with the row of a row-major matrix that begins at `offset`. */
export function dotAt(matrix: Float64Array, offset: number, vector: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < vector.length; index++) sum += matrix[offset + index] * vector[index];
  return sum;
}

/**
 * Solves `matrix X = right` by Gauss-Jordan elimination, for a few rows. Both are given as rows and are overwritten.
 * The answer is `undefined` if a pivot is no larger than `singularBelow`.
 */
export function solveDense(
  matrix: Float64Array[],
  right: Float64Array[],
  singularBelow: number,
): Float64Array[] | undefined {
  for (let step = 0; step < matrix.length; step++) {
    let best = step;
    for (let row = step + 1; row < matrix.length; row++) {
      if (Math.abs(matrix[row][step]) > Math.abs(matrix[best][step])) best = row;
    }
    const pivot = matrix[best][step];
    if (!(Math.abs(pivot) > singularBelow)) return undefined;
    for (const rows of [matrix, right]) {
      [rows[step], rows[best]] = [rows[best], rows[step]];
      for (let column = 0; column < rows[step].length; column++) rows[step][column] /= pivot;
    }
    for (let row = 0; row < matrix.length; row++) {
      const factor = matrix[row][step];
      if (row === step || factor === 0) continue;
      for (const rows of [matrix, right]) {
        for (let column = 0; column < rows[row].length; column++) rows[row][column] -= factor * rows[step][column];
      }
    }
  }
  return right;
}
