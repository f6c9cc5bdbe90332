import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockLu } from './block-lu';
import { SingularMatrixError } from './sparse-lu';
import { SparseMatrixBuilder } from './sparse-matrix';

function patternOf(size, links) {
  const builder = new SparseMatrixBuilder(size);
  for (let row = 0; row < size; row++) builder.add(row, row, 1);
  for (const [a, b] of links) {
    builder.add(a % size, b % size, 1);
    builder.add(b % size, a % size, 1);
  }
  return builder.build();
}

/** Factorises the matrix whose entries `valueAt` gives, and finds a known vector again. */
function expectSolved(lu, { size, starts, rows }, valueAt) {
  const blocks = new Float64Array(4 * rows.length);
  const vector = new Float64Array(2 * size);
  for (let block = 0; block < size; block++) {
    for (let place = 4 * starts[block]; place < 4 * starts[block + 1]; place++) {
      const [row, column] = [2 * block + ((place >> 1) & 1), 2 * rows[place >> 2] + (place & 1)];
      vector[row] += (blocks[place] = valueAt(row, column)) * (column + 1);
    }
  }
  lu.factorise(blocks);
  lu.solve(vector).forEach((value, column) => expect(value).toBeCloseTo(column + 1, 8));
}

test('one analysis serves matrix after matrix', () => {
  const links = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 40 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), links, (size, pairs) => {
      const pattern = patternOf(size, pairs);
      const lu = new BlockLu(pattern);
      for (const turn of [1, 2]) {
        expectSolved(lu, pattern, (row, column) => (row === column ? 50 : Math.sin(turn * row + 7 * column)));
      }
    }),
    { seed: 1 },
  );
});

test('a vanishing diagonal is pivoted around, and a singular matrix is refused', () => {
  const pattern = patternOf(2, [[0, 1]]);
  const lu = new BlockLu(pattern);
  expectSolved(lu, pattern, (row, column) => Number(row + column === 3));
  expect(() => lu.factorise(new Float64Array(16).fill(1))).toThrow(SingularMatrixError);
  expectSolved(lu, pattern, (row, column) => (row === column ? 5 : 1));
});
