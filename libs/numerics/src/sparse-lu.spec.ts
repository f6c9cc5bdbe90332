import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SingularMatrixError, SparseLu } from './sparse-lu';
import { SparseMatrixBuilder } from './sparse-matrix';

function matrixOf(size, entries) {
  const builder = new SparseMatrixBuilder(size);
  for (const [row, column, value] of entries) builder.add(row, column, value);
  return builder.build();
}

const entry = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: -9, max: 9 }));

test('solves unsymmetric systems whose diagonal is empty', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 30 }), fc.array(entry, { maxLength: 60 }), (size, drawn) => {
      const small = drawn.map(([row, column, value]) => [row % size, column % size, value]).filter(([i, j]) => i !== j);
      // A dominant entry off the diagonal in each row keeps the matrix regular, and forces pivoting.
      const dominant = Array.from({ length: size }, (_, row) => [row, (row + 1) % size, 2000]);
      const entries = [...small, ...dominant].flatMap(([i, j, value]) => [
        [i, j, value],
        [j, i, 0],
      ]);
      const right = new Float64Array(size);
      for (const [row, column, value] of entries) right[row] += value * (column + 1);
      new SparseLu(matrixOf(size, entries)).solve(right).forEach((x, column) => expect(x).toBeCloseTo(column + 1, 7));

      const lu = new SparseLu(matrixOf(size, entries));
      const whole = lu.solve(new Float64Array(size).fill(1, 0, 1).fill(-1, size - 1));
      const wanted = small.slice(0, 3).map(([row]) => row);
      const ends = [
        [0, 1],
        [size - 1, -1],
      ];
      for (const some of [wanted, [0]]) expect([...lu.solveAt(ends, some)]).toEqual(some.map((at) => whole[at]));
    }),
  );
});

test('the order keeps a star free of fill', () => {
  const spokes = Array.from({ length: 199 }, (_, index) => index + 1);
  const star = matrixOf(200, [
    [0, 0, 500],
    ...spokes.flatMap((i) => [
      [i, i, 2],
      [0, i, -1],
      [i, 0, -1],
    ]),
  ]);
  expect(new SparseLu(star).entryCount).toBe(star.values.length);
  expect(new SparseLu(star, Int32Array.from([0, ...spokes])).entryCount).toBe(200 * 200);
});

test('a singular matrix is refused', () => {
  const matrix = matrixOf(2, [
    [0, 0, 1],
    [0, 1, 2],
    [1, 0, 2],
    [1, 1, 4],
  ]);
  expect(() => new SparseLu(matrix)).toThrow(SingularMatrixError);
});
